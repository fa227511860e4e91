using System;
using System.Collections.Generic;
using System.Linq;
using System.Reflection;
using System.Threading;
using System.Web;
using System.Web.Hosting;

namespace ControlContracts.Folder {
  /// <summary>
  /// Runs the kit's requests side by side. When ASP.NET unloads the AppDomain, the process ends with it, and the kit
  /// gives the requests that had not begun to a new one.
  /// </summary>
  public sealed class Site : MarshalByRefObject {
    /// <summary>The pool would otherwise add a thread only every half second, while requests wait.</summary>
    const int ReadyThreads = 32;
    const int DrainMilliseconds = 10000;
    static readonly FieldInfo MonoIsUnloading = typeof(HttpRuntime).GetField("domainUnloading", Members.AnyStatic);
    readonly HashSet<Exchange> running = new HashSet<Exchange>();
    Channel channel;
    Timer lastCall;

    public override object InitializeLifetimeService() { return null; }

    public void Start(string scratchFolder, bool allowRemote) {
      channel = new Channel(scratchFolder);
      if (!allowRemote) OutgoingRequests.Refuse();
      if (Assemblies.OnMono) MonoSite.Correct();
      ThreadPool.SetMinThreads(ReadyThreads, ReadyThreads);
      AppDomain.CurrentDomain.DomainUnload += (sender, e) => Retire();
      AppDomain.CurrentDomain.UnhandledException += (sender, e) => Die((Exception)e.ExceptionObject);
      new Thread(Listen).Start();
    }

    static bool IsUnloading {
      get {
        if (MonoIsUnloading != null) return (bool)MonoIsUnloading.GetValue(null);
        return HostingEnvironment.ShutdownReason != ApplicationShutdownReason.None;
      }
    }

    void Listen() {
      channel.Send(new Message { { "ready", true } });
      for (;;) {
        var exchange = new Exchange(channel.Receive(), Finish);
        if (IsUnloading) AwaitUnloading();
        else ThreadPool.QueueUserWorkItem(state => Run(exchange));
      }
    }

    void Run(Exchange exchange) {
      lock (running) running.Add(exchange);
      try {
        HttpRuntime.ProcessRequest(exchange);
      } catch (Exception error) {
        exchange.Fail(error);
      }
    }

    void Finish(Exchange exchange) {
      // .NET Framework turns away what it had queued when it began to shut down.
      if (exchange.HasBegun || !IsUnloading) channel.Send(exchange.Reply());
      lock (running) running.Remove(exchange);
    }

    /// <summary>An exception in Application_End leaves Mono's AppDomain for ever about to unload.</summary>
    void AwaitUnloading() {
      lastCall = lastCall ?? new Timer(state => Retire(), null, DrainMilliseconds, Timeout.Infinite);
    }

    void Retire() {
      SpinWait.SpinUntil(() => Begun().Count == 0, DrainMilliseconds);
      End(null);
    }

    void Die(Exception error) {
      End(Exchange.Describe(error));
    }

    void End(string unhandled) {
      // Nothing may begin once the kit has been told what did.
      lock (running) {
        channel.Send(new Message { { "cutShort", Begun() }, { "unhandled", unhandled } });
        channel.Exit();
      }
    }

    List<int> Begun() {
      lock (running) return running.Where(exchange => exchange.HasBegun).Select(exchange => exchange.Id).ToList();
    }
  }
}
