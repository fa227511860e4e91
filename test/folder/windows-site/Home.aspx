<%@ Page Language="C#" MasterPageFile="~/layout/site.master" CodeFile="home.ASPX.cs" Inherits="Home" %>
<asp:Content ContentPlaceHolderID="Main" runat="server">
  <!--#include file="parts\note.INC" -->
  <p>home info=[<%= Request.PathInfo %>] route=[<%= RouteData.Values["name"] %>]</p>
  <asp:PlaceHolder ID="Loaded" runat="server" />
</asp:Content>
