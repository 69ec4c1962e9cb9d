package org.tercet.internal.input.tree;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.tercet.internal.input.BadInput;
import org.tercet.internal.input.Place;
import org.yaml.snakeyaml.LoaderOptions;
import org.yaml.snakeyaml.error.MarkedYAMLException;
import org.yaml.snakeyaml.error.YAMLException;
import org.yaml.snakeyaml.events.AliasEvent;
import org.yaml.snakeyaml.events.Event;
import org.yaml.snakeyaml.events.NodeEvent;
import org.yaml.snakeyaml.events.ScalarEvent;
import org.yaml.snakeyaml.parser.Parser;
import org.yaml.snakeyaml.parser.ParserImpl;
import org.yaml.snakeyaml.reader.ReaderException;
import org.yaml.snakeyaml.reader.StreamReader;

/**
 * YAML text to a tree, with anchors and {@code <<} merges. It follows the parser's events, so no
 * text is ever converted and no tag builds an object.
 */
final class YamlTree {
  private static final Set<String> NULLS = Set.of("~", "null", "Null", "NULL");
  private static final long MAX_VALUES = 10_000_000;

  /** An anchored value, with how many values it stands for once its own aliases are expanded. */
  private record Anchored(Tree tree, long size) {}

  private final Parser parser;
  private final String file;
  private final Map<String, Anchored> anchors = new HashMap<>();
  private long values;

  private YamlTree(String text, String file) {
    LoaderOptions options = new LoaderOptions();
    options.setCodePointLimit(Integer.MAX_VALUE);
    this.parser = new ParserImpl(new StreamReader(text), options);
    this.file = file;
  }

  static Tree parse(String text, String file) {
    try {
      // Text copied from a web page or a document has no-break spaces in place of plain ones.
      return new YamlTree(text.replace('\u00A0', ' '), file).document();
    } catch (MarkedYAMLException e) {
      throw new BadInput(
          new Place(file, e.getProblemMark().getLine() + 1), "not valid YAML: " + explain(e));
    } catch (ReaderException e) {
      String before = text.substring(0, Math.max(0, text.indexOf(e.getCodePoint())));
      throw new BadInput(
          new Place(file, 1 + (int) before.chars().filter(c -> c == '\n').count()),
          "not valid YAML: it holds the control character " + e.getCodePoint());
    } catch (YAMLException | IllegalArgumentException e) {
      throw new BadInput(new Place(file, 0), "not valid YAML: " + e.getMessage());
    }
  }

  private static String explain(MarkedYAMLException e) {
    String problem = e.getProblem();
    if (problem.contains("TAB")) {
      return "a tab is not allowed here; use spaces";
    }
    if (e.getContext() == null || e.getContextMark() == null) {
      return problem + "; check the indentation, and quote text that holds a colon";
    }
    String hint =
        e.getContext().contains("double-quoted")
            ? "; put a path with backslashes in single quotes"
            : "";
    return problem
        + ", "
        + e.getContext()
        + " from line "
        + (e.getContextMark().getLine() + 1)
        + hint;
  }

  private Tree document() {
    skip(Event.ID.StreamStart);
    if (!skip(Event.ID.DocumentStart)) {
      throw new BadInput(new Place(file, 0), "there is nothing to read");
    }
    Tree tree = value(0);
    skip(Event.ID.DocumentEnd);
    while (skip(Event.ID.DocumentStart)) {
      Tree next = value(0);
      if (!(next instanceof Tree.Scalar scalar && scalar.text().isEmpty())) {
        throw new BadInput(next.place(), "a second document starts after '---'; a file holds one");
      }
      skip(Event.ID.DocumentEnd);
    }
    return tree;
  }

  private Tree value(int depth) {
    NodeEvent event = (NodeEvent) parser.getEvent();
    Place place = new Place(file, event.getStartMark().getLine() + 1);
    TreeReader.checkDepth(depth, place);
    if (event instanceof AliasEvent) {
      Anchored anchored = anchors.get(event.getAnchor());
      if (anchored == null) {
        throw new BadInput(
            place, "*" + event.getAnchor() + " has no anchor &" + event.getAnchor() + " before it");
      }
      count(anchored.size(), place);
      return anchored.tree();
    }
    long before = values;
    count(1, place);
    Tree tree;
    if (event instanceof ScalarEvent scalar) {
      boolean isNull = scalar.isPlain() && NULLS.contains(scalar.getValue());
      tree = isNull ? new Tree.Null(place) : new Tree.Scalar(place, scalar.getValue());
    } else {
      tree = event.is(Event.ID.SequenceStart) ? items(place, depth) : table(place, depth);
    }
    if (event.getAnchor() != null) {
      anchors.put(event.getAnchor(), new Anchored(tree, values - before));
    }
    return tree;
  }

  private Tree items(Place place, int depth) {
    List<Tree> items = new ArrayList<>();
    while (!skip(Event.ID.SequenceEnd)) {
      items.add(value(depth + 1));
    }
    return new Tree.Items(place, items);
  }

  private Tree table(Place place, int depth) {
    List<Tree.Entry> entries = new ArrayList<>();
    List<Tree> merged = new ArrayList<>();
    while (!skip(Event.ID.MappingEnd)) {
      Tree key = value(depth + 1);
      if (!(key instanceof Tree.Scalar name)) {
        throw new BadInput(key.place(), "a key must be a word");
      }
      Tree value = value(depth + 1);
      if (name.text().equals("<<")) {
        merged.addAll(value instanceof Tree.Items list ? list.items() : List.of(value));
      } else {
        entries.add(new Tree.Entry(key.place(), name.text(), value));
      }
    }
    for (Tree source : merged) {
      if (!(source instanceof Tree.Mapping defaults)) {
        throw new BadInput(place, "'<<' merges keys and values, such as *name of an earlier &name");
      }
      Tree.Mapping own = new Tree.Mapping(place, entries);
      defaults.entries().stream().filter(e -> own.get(e.key()).isEmpty()).forEach(entries::add);
    }
    return new Tree.Mapping(place, entries);
  }

  private void count(long more, Place place) {
    values += more;
    if (values > MAX_VALUES) {
      throw new BadInput(place, "more than the limit of " + MAX_VALUES + " values");
    }
  }

  private boolean skip(Event.ID id) {
    return parser.checkEvent(id) && parser.getEvent() != null;
  }
}
