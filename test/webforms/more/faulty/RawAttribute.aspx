<%@ Page Language="C#" %>
<!DOCTYPE html>
<html><head runat="server"><title>RawAttribute</title></head><body><form id="form" runat="server">
<asp:TextBox ID="query" runat="server" /><asp:Button runat="server" Text="Search" />
<a href="print.html" title="Print results for <%= query.Text %>">Print</a>
</form></body></html>
