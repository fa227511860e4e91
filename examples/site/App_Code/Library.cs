using System.Collections.Generic;
using System.Linq;

public class Book {
  public int Id { get; set; }
  public string Title { get; set; }
  public string Author { get; set; }
  public int Year { get; set; }
}

public static class Library {
  public static readonly IList<Book> Books = new[] {
    new Book { Id = 1, Title = "Persuasion", Author = "Jane Austen", Year = 1817 },
    new Book { Id = 2, Title = "Middlemarch", Author = "George Eliot", Year = 1871 },
    new Book { Id = 3, Title = "Bleak House", Author = "Charles Dickens", Year = 1853 },
    new Book { Id = 4, Title = "Silas Marner", Author = "George Eliot", Year = 1861 },
    new Book { Id = 5, Title = "Emma", Author = "Jane Austen", Year = 1815 },
    new Book { Id = 6, Title = "Oliver Twist", Author = "Charles Dickens", Year = 1838 },
    new Book { Id = 7, Title = "Adam Bede", Author = "George Eliot", Year = 1859 },
    new Book { Id = 8, Title = "Mansfield Park", Author = "Jane Austen", Year = 1814 },
    new Book { Id = 9, Title = "Hard Times", Author = "Charles Dickens", Year = 1854 },
  };

  public static List<Book> SortedBy(string column) {
    if (column == "Title") return Books.OrderBy(book => book.Title).ToList();
    if (column == "Year") return Books.OrderBy(book => book.Year).ToList();
    return Books.ToList();
  }
}
