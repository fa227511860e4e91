using System;
using System.Web.UI;

public partial class FeesPage : Page {
  const decimal FeePerDay = 0.25m;

  protected void Calculate_Click(object sender, EventArgs e) {
    if (IsValid) Fee.Text = "The fee is " + (int.Parse(Days.Text) * FeePerDay).ToString("0.00") + ".";
  }
}
