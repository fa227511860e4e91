<%@ Page Language="C#" %>
<script runat="server">
  void Page_Load() { phone.Text = "555 0100"; if (!IsPostBack) name.Text = "Ann"; }
</script>
<!DOCTYPE html>
<html><head runat="server"><title>ResetInLoad</title></head><body><form id="form" runat="server">
<asp:TextBox ID="name" runat="server" /><asp:TextBox ID="phone" runat="server" /><asp:Button runat="server" Text="Save" />
</form></body></html>
