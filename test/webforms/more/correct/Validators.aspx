<%@ Page Language="C#" %>
<script runat="server">
  void Even(object sender, ServerValidateEventArgs e) { e.IsValid = e.Value.Length % 2 == 1; }
  void Register(object sender, EventArgs e) {
    if (!IsValid) return;
    entry.Visible = false;
    done.Text = "Welcome, " + Server.HtmlEncode(name.Text) + ". You are " + int.Parse(age.Text) + ".";
  }
</script>
<!DOCTYPE html>
<html><head runat="server"><title>Validators</title></head><body><form id="form" runat="server">
<asp:Panel ID="entry" runat="server" DefaultButton="register">
<asp:ValidationSummary ID="summary" runat="server" HeaderText="Please correct these:" />
Name <asp:TextBox ID="name" runat="server" />
<asp:RequiredFieldValidator runat="server" ControlToValidate="name" ErrorMessage="Name is required." Text="*" SetFocusOnError="true" />
<asp:CustomValidator runat="server" ControlToValidate="name" OnServerValidate="Even" ErrorMessage="That name is taken." Display="Dynamic" />
Age <asp:TextBox ID="age" runat="server" />
<asp:RequiredFieldValidator runat="server" ControlToValidate="age" ErrorMessage="Age is required." Display="None" />
<asp:RangeValidator runat="server" ControlToValidate="age" Type="Integer" MinimumValue="1" MaximumValue="120" ErrorMessage="Age is 1 to 120." />
Email <asp:TextBox ID="email" runat="server" />
<asp:RegularExpressionValidator runat="server" ControlToValidate="email" ValidationExpression="\S+@\S+" ErrorMessage="Not an address." Display="Dynamic" />
<asp:TextBox ID="password" runat="server" TextMode="Password" /><asp:TextBox ID="again" runat="server" TextMode="Password" />
<asp:CompareValidator runat="server" ControlToValidate="again" ControlToCompare="password" ErrorMessage="The passwords differ." />
<asp:Button ID="register" runat="server" Text="Register" OnClick="Register" />
</asp:Panel>
<asp:Label ID="done" runat="server" />
</form></body></html>
