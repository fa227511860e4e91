<%@ Page Language="C#" %>
<script runat="server">
  void Hire(object sender, EventArgs e) {
    if (!IsValid) return;
    new Staff().Add(name.Text);
    name.Text = "";
    grid.DataBind();
  }
  void Counted(object sender, ObjectDataSourceStatusEventArgs e) { total.Text = ((ICollection)e.ReturnValue).Count + " people"; }
</script>
<!DOCTYPE html>
<html><head runat="server"><title>SharedGrid</title></head><body><form id="form" runat="server">
<asp:GridView ID="grid" runat="server" DataSourceID="staff" DataKeyNames="ID" AllowPaging="true" PageSize="5" AutoGenerateColumns="false">
  <Columns>
    <asp:CommandField ShowEditButton="true" ButtonType="Image" EditImageUrl="edit.gif" UpdateImageUrl="ok.gif" CancelImageUrl="no.gif" />
    <asp:BoundField DataField="Name" HeaderText="Name" />
    <asp:TemplateField HeaderText="Team">
      <ItemTemplate><%# Eval("Team") %></ItemTemplate>
      <EditItemTemplate>
        <asp:DropDownList ID="team" runat="server" SelectedValue='<%# Bind("Team") %>'><asp:ListItem>Sales</asp:ListItem><asp:ListItem>Support</asp:ListItem></asp:DropDownList>
      </EditItemTemplate>
    </asp:TemplateField>
    <asp:CheckBoxField DataField="Active" HeaderText="Active" />
    <asp:TemplateField><ItemTemplate>
      <asp:LinkButton runat="server" CommandName="Delete" Text="X" CausesValidation="false" OnClientClick="return confirm('Sure?');" />
    </ItemTemplate></asp:TemplateField>
  </Columns>
</asp:GridView>
<asp:Label ID="total" runat="server" />
<asp:TextBox ID="name" runat="server" /><asp:RequiredFieldValidator runat="server" ControlToValidate="name" ValidationGroup="hire" Text="*" />
<asp:Button ID="btnAdd" runat="server" Text="Hire" ValidationGroup="hire" OnClick="Hire" />
<asp:ObjectDataSource ID="staff" runat="server" TypeName="Staff" DataObjectTypeName="Employee" SelectMethod="All" UpdateMethod="Update" DeleteMethod="Delete" OnSelected="Counted" />
</form></body></html>
