<%@ Page Title="Late fees" Language="C#" MasterPageFile="~/Site.master" CodeFile="Fees.aspx.cs" Inherits="FeesPage" %>
<asp:Content ContentPlaceHolderID="Main" runat="server">
  <h1>Late fees</h1>
  <asp:Label runat="server" AssociatedControlID="Days" Text="Days late" />
  <asp:TextBox ID="Days" runat="server" />
  <asp:RequiredFieldValidator runat="server" ControlToValidate="Days" Display="Dynamic" ErrorMessage="Enter the days." />
  <asp:RangeValidator runat="server" ControlToValidate="Days" Display="Dynamic" Type="Integer" MinimumValue="1" MaximumValue="365" ErrorMessage="Enter 1 to 365." />
  <asp:Button ID="Calculate" runat="server" Text="Calculate" OnClick="Calculate_Click" />
  <p><asp:Literal ID="Fee" runat="server" /></p>
</asp:Content>
