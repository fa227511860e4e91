<%@ Page Language="C#" %>
<%-- The status is kept in a plain field, so the next postback puts it back. "Sent" could also be a notice, which must not hide that. --%>
<script runat="server">string status = "Pending"; void Go(object s, EventArgs e) { status = "Sent"; }</script>
<html><body><form runat="server"><p>Status: <%= status %></p><asp:Button ID="B" runat="server" Text="Next" OnClick="Go" /></form></body></html>
