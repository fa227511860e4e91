<%@ Page Language="C#" %>
<script runat="server">
  void Page_Load() { for (var year = 2001; year < 2004; year++) years.Items.Add(year.ToString()); }
</script>
<!DOCTYPE html>
<html><head runat="server"><title>ItemsAddedAgain</title></head><body><form id="form" runat="server">
<p>Served at <%= DateTime.Now.ToString("HH:mm:ss.fff") %></p>
<asp:DropDownList ID="years" runat="server" /><asp:Button runat="server" Text="Go" />
</form></body></html>
