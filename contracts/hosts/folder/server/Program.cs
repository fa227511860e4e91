using System;
using System.IO;
using System.Reflection;
using System.Threading;
using System.Web.Hosting;

namespace ControlContracts.Folder {
  /// <summary>Serves the site that the first message names, for the life of one AppDomain.</summary>
  static class Program {
    static void Main(string[] args) {
      string scratchFolder = args[0];
      var channel = new Channel(scratchFolder);
      try {
        Message plan = channel.Receive();
        AddSelfTo(plan.Text("site"));
        // Sites append to AppDomain.BaseDirectory, and Mono does not end it with a slash by itself.
        string root = plan.Text("site") + Path.DirectorySeparatorChar;
        var site = (Site)ApplicationHost.CreateApplicationHost(typeof(Site), "/", root);
        site.Start(scratchFolder, plan.Flag("allowRemote"));
        Thread.Sleep(Timeout.Infinite);
      } catch (Exception error) {
        channel.Send(new Message { { "failed", Obstacles.In(error) ?? error.GetBaseException().Message } });
      }
      channel.Exit();
    }

    /// <summary>The site's AppDomain looks for assemblies only in its bin.</summary>
    static void AddSelfTo(string site) {
      Assembly self = typeof(Program).Assembly;
      string bin = Directory.CreateDirectory(Path.Combine(site, "bin")).FullName;
      string copy = Path.Combine(bin, self.GetName().Name + ".dll");
      if (!File.Exists(copy)) File.Copy(self.Location, copy);
    }
  }
}
