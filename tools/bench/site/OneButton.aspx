<%@ Page Language="C#" %>
<!DOCTYPE html>
<html><head runat="server"><title>One button</title></head><body><form id="form" runat="server">
<p>This page keeps no state.</p>
<asp:Button ID="go" runat="server" Text="Go" />
</form></body></html>
