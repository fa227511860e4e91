<%@ Page Language="C#" %>
<form runat="server">
  <%= Missing %>
</form>
