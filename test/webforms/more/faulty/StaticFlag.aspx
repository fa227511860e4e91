<%@ Page Language="C#" %>
<script runat="server">
  void Reveal(object sender, EventArgs e) { Application["revealed"] = true; }
  void Page_PreRender() { details.Visible = Application["revealed"] != null; }
</script>
<!DOCTYPE html>
<html><head runat="server"><title>StaticFlag</title></head><body><form id="form" runat="server">
<asp:Button runat="server" Text="Show details" OnClick="Reveal" />
<asp:Panel ID="details" runat="server">Account 4711</asp:Panel>
</form></body></html>
