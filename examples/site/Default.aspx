<%@ Page Title="Catalogue" Language="C#" MasterPageFile="~/Site.master" CodeFile="Default.aspx.cs" Inherits="CataloguePage" %>
<asp:Content ContentPlaceHolderID="Main" runat="server">
  <h1>Catalogue</h1>
  <asp:Label runat="server" AssociatedControlID="Author" Text="Author" />
  <asp:DropDownList ID="Author" runat="server" AutoPostBack="true" AppendDataBoundItems="true" OnSelectedIndexChanged="Author_Changed">
    <asp:ListItem Value="" Text="All" />
  </asp:DropDownList>
  <ul>
    <asp:Repeater ID="Books" runat="server">
      <ItemTemplate>
        <li><a href="Details.aspx?id=<%# Eval("Id") %>"><%# Server.HtmlEncode((string)Eval("Title")) %></a></li>
      </ItemTemplate>
    </asp:Repeater>
  </ul>
</asp:Content>
