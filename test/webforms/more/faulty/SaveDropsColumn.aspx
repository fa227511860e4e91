<%@ Page Language="C#" %>
<!DOCTYPE html>
<html><head runat="server"><title>SaveDropsColumn</title></head><body><form id="form" runat="server">
<asp:GridView ID="grid" runat="server" DataSourceID="products" DataKeyNames="ProductID" AutoGenerateColumns="false" AutoGenerateEditButton="true">
  <Columns><asp:BoundField DataField="ProductName" /><asp:TemplateField><ItemTemplate><%# Eval("Distributor") %></ItemTemplate></asp:TemplateField></Columns>
</asp:GridView>
<asp:ObjectDataSource ID="products" runat="server" TypeName="Store" DataObjectTypeName="Product" SortParameterName="sort" SelectMethod="All" UpdateMethod="Update" />
</form></body></html>
