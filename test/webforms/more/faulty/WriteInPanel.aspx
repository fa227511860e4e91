<%@ Page Language="C#" %>
<script runat="server">
  void Go(object sender, EventArgs e) { Response.Write("<script>alert(1)</" + "script>"); }
</script>
<!DOCTYPE html>
<html><head runat="server"><title>WriteInPanel</title></head><body><form id="form" runat="server">
<asp:ScriptManager runat="server" />
<asp:UpdatePanel runat="server"><ContentTemplate><asp:Button runat="server" Text="Go" OnClick="Go" /></ContentTemplate></asp:UpdatePanel>
</form></body></html>
