package org.tercet.internal.io.feeder;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.tercet.internal.arrays.Once;
import org.tercet.internal.input.Place;
import org.tercet.internal.input.Spelling;
import org.tercet.internal.input.tree.Field;
import org.tercet.internal.network.Branch;
import org.tercet.internal.network.Bus;
import org.tercet.internal.network.ComplexMatrix;
import org.tercet.internal.network.Element;
import org.tercet.internal.network.Load;
import org.tercet.internal.network.Network;
import org.tercet.internal.network.Source;
import org.tercet.internal.powerflow.admittance.Nodes;

/** Finds the buses and elements that a study names. Built once a feeder, and never changed. */
public final class FeederIndex {
  /** For a feeder that could not be read: the rest of the study is checked, but no name is. */
  public static final FeederIndex UNREAD =
      new FeederIndex(
          Network.builder("")
              .add(Source.threePhase("", Place.NOWHERE, "", 1, 1, 0, ComplexMatrix.zero(3)))
              .baseKv("", 1)
              .build());

  private final Network network;
  private final LiveNodes live;
  private final Neutrals neutrals;
  private final Nodes nodes;
  private final Once<SplitPhases> splitPhases;
  private final Map<String, List<Element>> byName = new HashMap<>();

  public FeederIndex(Network network) {
    this.network = network;
    nodes = Nodes.of(network);
    splitPhases = new Once<>(() -> new SplitPhases(network, nodes));
    live = new LiveNodes(nodes);
    neutrals = new Neutrals(network, nodes);
    for (Element element : network.elements()) {
      byName.computeIfAbsent(element.name(), name -> new ArrayList<>(1)).add(element);
    }
  }

  public Network network() {
    return network;
  }

  public LiveNodes live() {
    return live;
  }

  public Neutrals neutrals() {
    return neutrals;
  }

  /**
   * The voltage that counts as 1 pu at a bus: from a phase to its neutral, or between two phases.
   */
  public double baseVolts(String bus, int phase, boolean betweenPhases) {
    return nodes.baseVolts(nodes.index(bus, phase))
        * (betweenPhases ? splitPhases.get().lineRatio(network.busIndex(bus)) : 1);
  }

  public boolean isRead() {
    return !equals(UNREAD);
  }

  /** The bus with this name, or a mistake at the field. */
  public Optional<Bus> bus(String name, Field field) {
    if (name.isEmpty() || !isRead()) {
      return Optional.empty();
    }
    Optional<Bus> bus = network.bus(name);
    if (bus.isEmpty()) {
      field.reject(
          "the feeder has no bus '"
              + name
              + "'"
              + Spelling.hint(name, network.buses().stream().map(Bus::name).toList()));
    }
    return bus;
  }

  /** The elements of a type with this name, or this id such as "line.650632". */
  public <T extends Element> List<T> named(Class<T> type, String written) {
    String name = written.toLowerCase(Locale.ROOT);
    List<Element> found = new ArrayList<>(byName.getOrDefault(name, List.of()));
    byName.getOrDefault(name.substring(name.indexOf('.') + 1), List.of()).stream()
        .filter(element -> element.id().equals(name))
        .forEach(found::add);
    return found.stream().filter(type::isInstance).map(type::cast).toList();
  }

  /** The one element of a type with this name, or a mistake at the field. */
  public <T extends Element> Optional<T> element(
      Class<T> type, String name, Field field, String... alsoKnown) {
    List<T> found = named(type, name);
    if (found.size() > 1) {
      field.reject(
          "'"
              + name
              + "' could be "
              + String.join(" or ", found.stream().map(Element::id).toList())
              + "; write one of those");
    } else if (found.isEmpty() && !name.isEmpty() && isRead()) {
      List<String> known =
          new ArrayList<>(
              network.elements().stream().filter(type::isInstance).map(Element::name).toList());
      known.addAll(List.of(alsoKnown));
      field.reject(
          "the feeder has no "
              + type.getSimpleName().toLowerCase(Locale.ROOT)
              + " '"
              + name
              + "'"
              + Spelling.hintOrChoices(name, known));
    }
    return found.size() == 1 ? Optional.of(found.get(0)) : Optional.empty();
  }

  /** The loads that a name or a pattern with {@code *} stands for, or a mistake at the field. */
  public List<Load> loads(Field field) {
    return elements(Load.class, network.loads(), field);
  }

  /** The same for lines and transformers. */
  public List<Branch> branches(Field field) {
    return elements(Branch.class, network.branches(), field);
  }

  /** The same for buses. */
  public List<Bus> buses(Field field) {
    String name = field.text();
    return name.contains("*")
        ? matching("bus", network.buses(), Bus::name, field)
        : bus(name, field).stream().toList();
  }

  /** A pattern that begins with a kind, such as "line.*", is matched against ids. */
  private <T extends Element> List<T> elements(Class<T> type, List<T> all, Field field) {
    String name = field.text().toLowerCase(Locale.ROOT);
    if (!name.contains("*")) {
      return element(type, name, field).stream().toList();
    }
    return matching(
        type.getSimpleName().toLowerCase(Locale.ROOT),
        all,
        each -> name.startsWith(each.kindName() + ".") ? each.id() : each.name(),
        field);
  }

  private <T> List<T> matching(String noun, List<T> all, Function<T, String> nameOf, Field field) {
    String written = field.text().toLowerCase(Locale.ROOT);
    Predicate<String> matches = pattern(written);
    List<T> found = all.stream().filter(each -> matches.test(nameOf.apply(each))).toList();
    if (found.isEmpty() && isRead()) {
      field.reject("no " + noun + " of the feeder matches '" + written + "'");
    }
    return found;
  }

  /** Matches names against a pattern in which {@code *} stands for any text. */
  public static Predicate<String> pattern(String written) {
    // Atomic groups take the first place where each part fits, so matching stays linear.
    return Pattern.compile(
            Stream.of(written.split("\\*", -1))
                .map(Pattern::quote)
                .collect(Collectors.joining(")(?>.*?", "(?>", "$)")))
        .asMatchPredicate();
  }
}
