package org.tercet.report.html;

/** A titled card on a page. Cards stand two to a row unless they are wide. */
public abstract sealed class Block permits Chart, Choice, FeederMap, Table, TradeOffs {
  private final String title;
  private String note = "";
  private boolean wide;

  Block(String title) {
    this.title = title;
  }

  /** A sentence under the title that says how to read the card. */
  public final Block note(String sentence) {
    note = sentence;
    return this;
  }

  /** Gives the card a row of its own. */
  public final Block wide() {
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
