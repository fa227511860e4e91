<%@ Page Title="Book" Language="C#" MasterPageFile="~/Site.master" CodeFile="Details.aspx.cs" Inherits="DetailsPage" %>
<asp:Content ContentPlaceHolderID="Main" runat="server">
  <h1><asp:Literal ID="Heading" runat="server" Mode="Encode" Text="Choose a book from the catalogue" /></h1>
  <p><asp:Literal ID="Byline" runat="server" Mode="Encode" /></p>
</asp:Content>
