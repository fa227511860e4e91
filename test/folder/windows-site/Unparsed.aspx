<%@ Page Language="C#" %>
<%@ Register TagPrefix="acme" Namespace="Acme" Assembly="Acme.Controls" %>
<form runat="server"><acme:Chart runat="server" /></form>
