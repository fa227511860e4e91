<%@ Page Language="C#" %>
<script runat="server">
  void Check(object sender, AuthenticateEventArgs e) { e.Authenticated = false; }
</script>
<!DOCTYPE html>
<html><head runat="server"><title>SignIn</title></head><body><form id="form" runat="server">
<asp:Login ID="login" runat="server" OnAuthenticate="Check" />
</form></body></html>
