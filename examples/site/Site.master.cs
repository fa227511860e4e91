using System;
using System.Web.UI;

public partial class SiteMaster : MasterPage {
  protected void LookUp_Click(object sender, EventArgs e) {
    // A defect, on purpose: the box may be empty, or hold any text.
    int number = int.Parse(Number.Text);
    Response.Redirect("~/Details.aspx?id=" + number);
  }
}
