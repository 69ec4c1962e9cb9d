package org.tercet.internal.output.html;

import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.StringWriter;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Locale;
import org.tercet.internal.output.folder.ResultFile;
import org.tercet.internal.text.Text;

/**
 * A report: the verdict, a few key figures, then sections of cards. Every string that is passed to
 * a page or a card is shown as plain text.
 */
public final class Page {
  public static final String FILE_NAME = "report.html";

  private static final List<String> SCRIPTS =
      List.of(
          "echarts/echarts.min.js",
          "page.js",
          "chart.js",
          "map.js",
          "capacity-map.js",
          "tradeoffs.js");
  private static final List<String> NOTICES =
      List.of("echarts/NOTICE", "echarts/LICENSE", "echarts/LICENSE-d3");

  private static final int OPEN_NOTES = 8;

  /** How good the news is. Each tone has a symbol as well as a colour. */
  public enum Tone {
    GOOD,
    WARNING,
    BAD
  }

  private final String job;
  private final String title;
  private final String subtitle;
  private final Markup verdict = new Markup();
  private final Markup notes = new Markup();
  private final Markup figures = new Markup();
  private final Markup sections = new Markup();
  private final Markup links = new Markup();
  private int sectionCount;

  /** The job is the verb that wrote the page; the subtitle may be empty. */
  public Page(String job, String title, String subtitle) {
    this.job = job;
    this.title = title;
    this.subtitle = subtitle;
  }

  /** The answer, in a headline and any number of sentences. */
  public Page verdict(Tone tone, String headline, List<String> sentences) {
    verdict.raw("<div class=\"verdict ").raw(tone.name().toLowerCase(Locale.ROOT)).raw("\"><div>");
    verdict.element("h2", headline);
    sentences.forEach(sentence -> verdict.element("p", sentence));
    verdict.raw("</div></div>\n");
    return this;
  }

  /** A key figure; four or five fill the row. The unit and the remark may be empty. */
  public Page figure(String label, String value, String unit, String remark) {
    figures.raw("<div>").element("dt", label).raw("<dd>").element("b", value).raw(" ");
    figures.element("span", unit).element("small", remark).raw("</dd></div>");
    return this;
  }

  /** Cards under a heading. Empty cards are left out, and so is a section that has no others. */
  public Page section(String heading, Card... cards) {
    return section(heading, List.of(cards));
  }

  /** Cards under a heading. Empty cards are left out, and so is a section that has no others. */
  public Page section(String heading, List<? extends Card> cards) {
    List<? extends Card> shown = cards.stream().filter(card -> !card.isEmpty()).toList();
    if (!shown.isEmpty()) {
      String id = Integer.toString(++sectionCount);
      links.raw("<a href=\"#s").raw(id).raw("\">").text(heading).raw("</a>");
      sections.raw("<section id=\"s").raw(id).raw("\">").element("h2", heading);
      sections.raw("<div class=\"cards\">\n");
      shown.forEach(card -> card.write(sections));
      sections.raw("</div></section>\n");
    }
    return this;
  }

  /** Warnings and other things to know. They stand open under the verdict, unless they are many. */
  public Page notes(List<String> all) {
    if (!all.isEmpty()) {
      notes.raw(
          all.size() > OPEN_NOTES ? "<details class=\"notes\">" : "<details class=\"notes\" open>");
      notes.element("summary", Text.count(all.size(), "note")).raw("<ul>");
      all.forEach(note -> notes.element("li", note));
      notes.raw("</ul></details>\n");
    }
    return this;
  }

  /** The page as a file of a result folder. */
  public ResultFile file() {
    return new ResultFile(FILE_NAME, this::write);
  }

  /** Writes the whole file, which says that it is UTF-8, and leaves the writer open. */
  public void write(Writer out) throws IOException {
    Markup page = new Markup().raw(resource("head.html"));
    page.element("title", title + " · Tercet " + job);
    page.raw("\n<style>\n").raw(resource("page.css")).raw("</style>\n</head>\n<body>\n");
    page.raw("<header><div><p class=\"job\"><i></i><i></i><i></i>Tercet ").text(job).raw("</p>");
    page.element("h1", title).element("p", subtitle).raw("</div>");
    page.raw("<nav>").raw(links.toString()).raw("</nav></header>\n<main>\n");
    page.raw(verdict.toString())
        .raw(notes.toString())
        .raw("<dl class=\"figures\">")
        .raw(figures.toString());
    out.write(page.raw("</dl>\n<noscript>The charts need JavaScript.</noscript>\n").toString());
    out.write(sections.toString());

    Markup footer = new Markup().raw("</main>\n<footer><details><summary>");
    footer.raw("Charts by Apache ECharts, under the Apache License 2.0</summary>");
    for (String notice : NOTICES) {
      footer.element("pre", resource(notice));
    }
    out.write(footer.raw("</details></footer>\n").toString());
    for (String script : SCRIPTS) {
      out.write("<script>\n");
      copy(script, out);
      out.write("</script>\n");
    }
    out.write("</body>\n</html>\n");
  }

  private static String resource(String name) throws IOException {
    StringWriter text = new StringWriter();
    copy(name, text);
    return text.toString();
  }

  private static void copy(String name, Writer out) throws IOException {
    try (InputStream in = Page.class.getResourceAsStream(name)) {
      if (in == null) {
        throw new IllegalStateException("the build left out " + name + "; build again with Maven");
      }
      new InputStreamReader(in, StandardCharsets.UTF_8).transferTo(out);
    }
  }
}
