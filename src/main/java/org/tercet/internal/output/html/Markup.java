package org.tercet.internal.output.html;

import java.util.Map;
import org.tercet.internal.text.Json;

/**
 * HTML under construction. Anything that a user wrote goes in by {@link #text} or {@link #data}.
 */
final class Markup {
  private final StringBuilder out = new StringBuilder();

  Markup raw(String html) {
    out.append(html);
    return this;
  }

  Markup text(String text) {
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      switch (c) {
        case '&' -> out.append("&amp;");
        case '<' -> out.append("&lt;");
        case '>' -> out.append("&gt;");
        case '"' -> out.append("&quot;");
        default -> out.append(c);
      }
    }
    return this;
  }

  /** An element that holds text; nothing at all when the text is empty. */
  Markup element(String tag, String text) {
    return text.isEmpty()
        ? this
        : raw("<").raw(tag).raw(">").text(text).raw("</").raw(tag).raw(">");
  }

  /** What the page's script is to draw here. With no {@code <} left, nothing can end it early. */
  Markup data(String drawer, Map<String, ?> value) {
    return raw("<script type=\"application/json\" data-draw=\"")
        .raw(drawer)
        .raw("\">")
        .raw(Json.line(value).replace("<", "\\u003c"))
        .raw("</script>");
  }

  @Override
  public String toString() {
    return out.toString();
  }
}
