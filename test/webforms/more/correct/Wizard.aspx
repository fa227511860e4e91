<%@ Page Language="C#" %>
<script runat="server">
  void Finish(object sender, WizardNavigationEventArgs e) { receipt.Text = "Booking " + Guid.NewGuid() + " for " + Server.HtmlEncode(guest.Text); }
  void Switch(object sender, CommandEventArgs e) { help.ActiveViewIndex = int.Parse((string)e.CommandArgument); }
</script>
<!DOCTYPE html>
<html><head runat="server"><title>Wizard</title></head><body><form id="form" runat="server">
<asp:Wizard ID="steps" runat="server" OnFinishButtonClick="Finish">
  <WizardSteps>
    <asp:WizardStep Title="Guest"><asp:TextBox ID="guest" runat="server" /></asp:WizardStep>
    <asp:WizardStep Title="Room"><asp:CheckBox ID="view" runat="server" Text="Sea view" /></asp:WizardStep>
    <asp:WizardStep Title="Done" StepType="Complete"><asp:Label ID="receipt" runat="server" /></asp:WizardStep>
  </WizardSteps>
</asp:Wizard>
<asp:LinkButton runat="server" Text="Prices" CommandArgument="0" OnCommand="Switch" />
<asp:LinkButton runat="server" Text="Terms" CommandArgument="1" OnCommand="Switch" />
<asp:MultiView ID="help" runat="server" ActiveViewIndex="0">
  <asp:View runat="server">From 80 a night.</asp:View><asp:View runat="server">No pets.</asp:View>
</asp:MultiView>
</form></body></html>
