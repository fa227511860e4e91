<%@ Page Language="C#" %>
<%-- The click handler throws. The apostrophe in the comment must not hide that script. --%>
<html><body><form runat="server"><span id="go" style="cursor:pointer">Show</span> <asp:Button ID="B" runat="server" Text="Refresh" />
<script>/* don't remove */ document.getElementById("go").addEventListener("click", function () { missing(); });</script>
</form></body></html>
