package org.tercet.internal.output.html;

/** A titled card on a page. Cards stand two to a row unless they are wide. */
public abstract class Card {
  private final String title;
  private String note = "";
  private boolean wide;

  Card(String title) {
    this.title = title;
  }

  /** A sentence under the title that says how to read the card. */
  public final Card note(String sentence) {
    note = sentence;
    return this;
  }

  /** Gives the card a row of its own. */
  public final Card wide() {
    wide = true;
    return this;
  }

  final String title() {
    return title;
  }

  final void write(Markup out) {
    out.raw(wide ? "<figure class=\"wide\">" : "<figure>").raw("<figcaption>");
    out.element("h3", title).element("p", note).raw("</figcaption>");
    writeBody(out);
    out.raw("</figure>\n");
  }

  /** A page leaves out a card with nothing to show. */
  abstract boolean isEmpty();

  abstract void writeBody(Markup out);
}
