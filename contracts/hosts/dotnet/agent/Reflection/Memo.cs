using System;
using System.Collections.Concurrent;

namespace ControlContracts {
  /// <summary>A function that remembers its results. Any thread may use it.</summary>
  sealed class Memo<TKey, TValue> where TKey : class where TValue : class {
    readonly ConcurrentDictionary<TKey, TValue> known = new ConcurrentDictionary<TKey, TValue>();
    readonly Func<TKey, TValue> compute;

    public Memo(Func<TKey, TValue> compute) { this.compute = compute; }

    public TValue this[TKey key] {
      get {
        TValue value;
        if (!known.TryGetValue(key, out value)) known[key] = value = compute(key);
        return value;
      }
    }
  }
}
