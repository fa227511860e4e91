<%@ Page Language="C#" %>
<p>old files at <%= Request.Path %></p>
