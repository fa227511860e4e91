<p>the note</p>
