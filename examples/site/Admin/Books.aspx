<%@ Page Title="Books" Language="C#" MasterPageFile="~/Site.master" CodeFile="Books.aspx.cs" Inherits="BooksPage" %>
<asp:Content ContentPlaceHolderID="Main" runat="server">
  <h1>Books</h1>
  <asp:GridView ID="Grid" runat="server" AutoGenerateColumns="false" GridLines="None" AllowSorting="true" AllowPaging="true" PageSize="5"
      OnSorting="Grid_Sorting" OnPageIndexChanging="Grid_PageIndexChanging">
    <Columns>
      <asp:BoundField DataField="Title" HeaderText="Title" SortExpression="Title" />
      <asp:BoundField DataField="Author" HeaderText="Author" />
      <asp:BoundField DataField="Year" HeaderText="Year" SortExpression="Year" />
    </Columns>
  </asp:GridView>
</asp:Content>
