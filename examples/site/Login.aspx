<%@ Page Title="Sign in" Language="C#" MasterPageFile="~/Site.master" CodeFile="Login.aspx.cs" Inherits="LoginPage" %>
<asp:Content ContentPlaceHolderID="Main" runat="server">
  <h1>Sign in</h1>
  <p>
    <asp:Label runat="server" AssociatedControlID="UserName" Text="User name" />
    <asp:TextBox ID="UserName" runat="server" />
  </p>
  <p>
    <asp:Label runat="server" AssociatedControlID="Password" Text="Password" />
    <asp:TextBox ID="Password" runat="server" TextMode="Password" />
  </p>
  <asp:Button ID="SignIn" runat="server" Text="Sign in" OnClick="SignIn_Click" />
  <p><asp:Literal ID="Problem" runat="server" /></p>
</asp:Content>
