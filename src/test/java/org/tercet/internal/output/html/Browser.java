package org.tercet.internal.output.html;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.File;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * Headless Chromium for the tests of any page: {@code Browser.show(page)}, look around, then {@link
 * #assertClean}. All tests share one browser, and are skipped where none is installed. With {@code
 * -Dscreenshots=DIR}, {@link #screenshot} saves pictures there.
 */
public final class Browser {
  private static final List<String> NAMES =
      List.of("chromium", "chromium-browser", "google-chrome");
  private static DevTools tools;

  private final String url;

  private Browser(Path file) throws IOException {
    url = file.toUri().toString();
    tools.events().clear();
    resize(1280, 900);
    tools.call("Page.navigate", Map.of("url", url));
    tools.await("Page.loadEventFired");
    settle();
  }

  /** Writes a page to a file and opens it. */
  public static Browser show(Page page) throws IOException {
    start();
    Path file = Files.createTempFile(tools.folder(), "report", ".html");
    try (Writer out = Files.newBufferedWriter(file)) {
      page.write(out);
    }
    return new Browser(file);
  }

  /** Opens a page that a job wrote. */
  public static Browser open(Path file) throws IOException {
    start();
    return new Browser(file);
  }

  private static synchronized void start() throws IOException {
    if (tools == null) {
      Optional<Path> program = find();
      String missing =
          "Skipping a browser test: none of " + NAMES + " is on PATH, and CHROMIUM is not set";
      if (program.isEmpty()) {
        System.err.println(missing);
      }
      assumeTrue(program.isPresent(), missing);
      tools = new DevTools(program.get());
      for (String domain : List.of("Page", "Runtime", "Log", "Network")) {
        tools.call(domain + ".enable", Map.of());
      }
    }
  }

  private static Optional<Path> find() {
    return Optional.ofNullable(System.getenv("CHROMIUM"))
        .map(Path::of)
        .or(
            () ->
                Stream.of(System.getenv().getOrDefault("PATH", "").split(File.pathSeparator))
                    .flatMap(folder -> NAMES.stream().map(name -> Path.of(folder, name)))
                    .filter(Files::isExecutable)
                    .findFirst());
  }

  /** The value of a JavaScript expression. */
  public JsonNode eval(String expression) throws IOException {
    JsonNode answer =
        tools.call(
            "Runtime.evaluate",
            Map.of("expression", expression, "returnByValue", true, "awaitPromise", true));
    assertThat(answer.get("exceptionDetails")).as(expression).isNull();
    return answer.path("result").path("value");
  }

  /** The text of every element that a CSS selector finds. */
  public List<String> texts(String selector) throws IOException {
    List<String> texts = new ArrayList<>();
    eval("[...document.querySelectorAll(`" + selector + "`)].map(e => e.textContent)")
        .forEach(text -> texts.add(text.asText()));
    return texts;
  }

  /** A JavaScript expression for the ECharts instance whose description starts so. */
  public static String chart(String description) {
    return "echarts.getInstanceByDom(document.querySelector(`.plot[aria-label^='"
        + description
        + "']`))";
  }

  /** Presses a key, such as "ArrowRight" (code 39), on an element. */
  public void press(String selector, String key, int code) throws IOException {
    eval("document.querySelector(`" + selector + "`).focus()");
    for (String type : List.of("rawKeyDown", "keyUp")) {
      tools.call(
          "Input.dispatchKeyEvent",
          Map.of("type", type, "key", key, "windowsVirtualKeyCode", code));
    }
    settle();
  }

  /** Scrolls to a chart, and returns where a pixel of it, given as a JavaScript pair, now is. */
  public double[] locate(String chart, String pixel) throws IOException {
    JsonNode place =
        eval(
            "{ const c = %s; c.getDom().scrollIntoView(); const r = c.getDom().getBoundingClientRect(), p = %s; [r.x + p[0], r.y + p[1]] }"
                .formatted(chart, pixel));
    return new double[] {place.get(0).asDouble(), place.get(1).asDouble()};
  }

  /** Moves the mouse, and returns the tooltip's text. */
  public String hover(double[] place) throws IOException {
    mouse("mouseMoved", place, false);
    eval("new Promise(done => setTimeout(done, 120))");
    return eval("[...document.querySelectorAll('.tip')].filter(t => t.checkVisibility({opacityProperty: true, visibilityProperty: true})).map(t => t.textContent).join()")
        .asText();
  }

  /** Drags the mouse from one place to another. */
  public void drag(double[] from, double[] to) throws IOException {
    mouse("mouseMoved", from, false);
    mouse("mousePressed", from, true);
    mouse("mouseMoved", to, true);
    mouse("mouseReleased", to, true);
    settle();
  }

  private void mouse(String type, double[] place, boolean down) throws IOException {
    tools.call(
        "Input.dispatchMouseEvent",
        Map.of(
            "type",
            type,
            "x",
            place[0],
            "y",
            place[1],
            "button",
            down ? "left" : "none",
            "clickCount",
            1));
  }

  /** Asserts that the console is empty, and that the page asked for nothing but itself. */
  public void assertClean() throws IOException {
    settle();
    List<String> trouble = new ArrayList<>();
    for (JsonNode event : tools.events()) {
      switch (event.get("method").asText()) {
        case "Runtime.consoleAPICalled", "Runtime.exceptionThrown", "Log.entryAdded" ->
            trouble.add(event.toString());
        case "Network.requestWillBeSent" -> {
          String wanted = event.at("/params/request/url").asText();
          if (!wanted.equals(url) && !wanted.startsWith("data:")) {
            trouble.add("a request for " + wanted);
          }
        }
        default -> {}
      }
    }
    assertThat(trouble).isEmpty();
  }

  /** Saves the whole page as a picture and as a PDF, if pictures are asked for. */
  public Browser screenshot(String name) throws IOException {
    String folder = System.getProperty("screenshots");
    if (folder != null) {
      Path stem = Files.createDirectories(Path.of(folder)).resolve(name);
      resize(1280, eval("document.documentElement.scrollHeight").asInt());
      save(stem + ".png", tools.call("Page.captureScreenshot", Map.of()));
      resize(1280, 900);
      save(stem + ".pdf", tools.call("Page.printToPDF", Map.of()));
    }
    return this;
  }

  private static void save(String file, JsonNode answer) throws IOException {
    Files.write(Path.of(file), Base64.getDecoder().decode(answer.get("data").asText()));
  }

  private static void resize(int width, int height) throws IOException {
    tools.call(
        "Emulation.setDeviceMetricsOverride",
        Map.of("width", width, "height", height, "deviceScaleFactor", 1, "mobile", false));
  }

  private void settle() throws IOException {
    eval("new Promise(done => requestAnimationFrame(() => requestAnimationFrame(done)))");
  }
}
