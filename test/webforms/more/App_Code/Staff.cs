using System.Collections.Generic;
using System.Linq;

public class Employee {
  public int ID { get; set; }
  public string Name { get; set; }
  public string Team { get; set; }
  public bool Active { get; set; }
}

// One table for all visitors, as a database is. Nothing resets it.
public class Staff {
  static int lastID;
  static readonly List<Employee> rows = Enumerable.Range(1, 12)
    .Select(n => new Employee { ID = ++lastID, Name = "Employee " + (char)('A' + n), Team = n % 2 == 0 ? "Sales" : "Support", Active = n % 3 > 0 })
    .ToList();

  public List<Employee> All() { return rows.ToList(); }
  public void Add(string name) { rows.Add(new Employee { ID = ++lastID, Name = name, Team = "Sales" }); }
  public void Delete(Employee old) { rows.RemoveAll(row => row.ID == old.ID); }

  public void Update(Employee changed) {
    var index = rows.FindIndex(row => row.ID == changed.ID);
    if (index >= 0) rows[index] = changed;
  }
}
