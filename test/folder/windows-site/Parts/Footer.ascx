<%@ Control Language="C#" %>
<p>the footer</p>
