<%@ Page Language="C#" %>
<p>for <%= User.Identity.Name %></p>
