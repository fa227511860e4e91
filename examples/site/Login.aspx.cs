using System;
using System.Web.Security;
using System.Web.UI;

public partial class LoginPage : Page {
  protected void SignIn_Click(object sender, EventArgs e) {
    // The user is in Web.config, which will do for an example and for nothing else.
    if (FormsAuthentication.Authenticate(UserName.Text, Password.Text)) {
      FormsAuthentication.RedirectFromLoginPage(UserName.Text, false);
    } else {
      Problem.Text = "The user name or password is incorrect.";
    }
  }
}
