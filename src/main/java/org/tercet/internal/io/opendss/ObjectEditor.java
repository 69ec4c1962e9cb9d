package org.tercet.internal.io.opendss;

import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import org.tercet.internal.input.BadInput;
import org.tercet.internal.input.Place;
import org.tercet.internal.input.Spelling;
import org.tercet.internal.io.opendss.equipment.Component;
import org.tercet.internal.io.opendss.equipment.DssEquipment;
import org.tercet.internal.io.opendss.equipment.Unmodelled;
import org.tercet.internal.io.opendss.library.DssCurve;
import org.tercet.internal.io.opendss.library.DssShape;
import org.tercet.internal.io.opendss.library.LineImpedance;
import org.tercet.internal.io.opendss.script.Catalog;
import org.tercet.internal.io.opendss.script.Definition;
import org.tercet.internal.io.opendss.script.NamePattern;
import org.tercet.internal.io.opendss.script.ObjectHeader;
import org.tercet.internal.io.opendss.script.Statement;
import org.tercet.internal.io.opendss.script.Value;
import org.tercet.internal.io.opendss.script.Workspace;

/**
 * The commands that make and change objects. It remembers the one last named, which ~ continues.
 */
final class ObjectEditor {
  /** OpenDSS has built-in objects of these classes, and none of them bears on a power flow. */
  private static final List<String> BUILT_IN = List.of("spectrum", "growthshape", "tcc_curve");

  private final ScriptCircuit circuit;
  private final Catalog catalog;
  private String kind = "";
  private @Nullable Definition active;
  private boolean duplicatesAllowed;

  ObjectEditor(ScriptCircuit circuit) {
    this.circuit = circuit;
    this.catalog = circuit.catalog();
  }

  void allowDuplicates(boolean allowed) {
    duplicatesAllowed = allowed;
  }

  /** Sets the class of names that are written without one. */
  void useClass(String newKind) {
    kind = newKind;
  }

  void createCircuit(Value object, Statement statement) {
    circuit.start(nameOf(object), object.place());
    kind = "vsource";
    Definition source = Classes.create(new ObjectHeader(kind, "source", object.place(), catalog));
    catalog.add(source);
    active = source;
    List<Value> values = statement.rest();
    values.add(0, new Value("bus1", "sourcebus", object.place(), catalog.workspace()));
    source.edit(values);
  }

  /**
   * A second New edits a code or a shape. For equipment, versions of OpenDSS differ on what it
   * does.
   */
  void create(Value object, Statement statement) {
    String name = nameOf(object);
    Definition found = catalog.find(kind, name);
    if (found instanceof Component && !(found instanceof Unmodelled)) {
      if (!duplicatesAllowed) {
        throw object.bad("was already defined at " + found.place() + "; use Edit to change it");
      }
      name += "#" + catalog.size();
      object.note("is a second element of that name, and is called " + name);
      found = null;
    }
    if (found == null) {
      found = Classes.create(new ObjectHeader(kind, name, object.place(), catalog));
      if (found instanceof DssEquipment) {
        circuit.requireStarted(object.place());
      }
      beforeChanging(found);
      catalog.add(found);
    }
    active = found;
    more(statement);
  }

  void edit(Statement statement) {
    Value object = statement.next("Class.name");
    if (object.lower().startsWith("circuit.")) {
      object.note("edits nothing, as in OpenDSS; the circuit's source is Vsource.source");
      return;
    }
    selectIfDefined(object);
    more(statement);
  }

  void select(Value object) {
    if (!object.lower().startsWith("circuit.")) {
      active = find(nameOf(object), object);
    }
  }

  /** OpenDSS passes over a change to an object that does not exist. */
  private void selectIfDefined(Value object) {
    if (!object.lower().startsWith("circuit.")) {
      active = findOrStandIn(nameOf(object), object);
    }
  }

  private Definition findOrStandIn(String name, Value object) {
    if (catalog.find(kind, name) != null || BUILT_IN.contains(kind)) {
      return find(name, object);
    }
    List<String> names = all(object).stream().map(Definition::name).toList();
    catalog
        .workspace()
        .warn(
            object.place(),
            object
                + " names no "
                + kind
                + " defined so far, so this line does nothing"
                + Spelling.hint(name, names));
    return new Unmodelled(
        new ObjectHeader(kind, name, object.place(), catalog), Unmodelled.Effect.NONE);
  }

  /** A line that starts with ~. */
  void continueLast(Statement statement) {
    if (active != null && active.wasJustCopied()) {
      catalog
          .workspace()
          .note(
              statement.place(),
              "this line continues "
                  + active
                  + "; some builds of OpenDSS apply it to the object named by like= instead");
    }
    more(statement);
  }

  private void more(Statement statement) {
    apply(statement.rest(), statement.place());
  }

  /** A line that starts with Class.name.property=value, name.property=value or property=value. */
  void assign(Value first, Statement statement) {
    int dot = first.name().lastIndexOf('.');
    if (dot >= 0) {
      selectIfDefined(
          new Value("", first.name().substring(0, dot), first.place(), catalog.workspace()));
    }
    List<Value> values = statement.rest();
    values.add(0, first.named(first.name().substring(dot + 1)));
    apply(values, statement.place());
  }

  void editAll(Statement statement) {
    Value object = statement.next("Class.pattern");
    nameOf(object);
    NamePattern pattern =
        new NamePattern(object.text().substring(object.text().indexOf('.') + 1), object);
    List<Value> values = statement.rest();
    for (Definition definition : all(object)) {
      if (pattern.matches(definition.name())) {
        active = definition;
        apply(values, statement.place());
      }
    }
  }

  void enable(Statement statement, boolean enabled) {
    Value object = statement.next("Class.name");
    String name = nameOf(object);
    for (Definition definition :
        name.equals("*") ? all(object) : List.of(findOrStandIn(name, object))) {
      if (definition instanceof Component component) {
        beforeChanging(component);
        component.setEnabled(enabled);
        active = component;
      }
    }
  }

  /** Takes an element, a terminal and a conductor, by position whatever they are called. */
  void open(Statement statement, boolean opened) {
    Value object = statement.next("Class.name");
    active = find(nameOf(object), object);
    if (!(active instanceof DssEquipment equipment)) {
      throw object.bad("has no terminal to open or close");
    }
    Value terminal = statement.next();
    Value conductor = statement.next();
    circuit.beforeChange();
    equipment.setOpen(
        terminal.isEmpty() ? 0 : terminal.integer(1, equipment.terminals()) - 1,
        conductor.isEmpty() ? 0 : conductor.integer(0, LineImpedance.MAX_CONDUCTORS),
        opened);
  }

  private void apply(List<Value> values, Place place) {
    Definition edited = active;
    if (edited == null) {
      throw new BadInput(place, "there is no object yet for these properties to belong to");
    }
    beforeChanging(edited);
    edited.edit(values);
    if (edited instanceof DssShape || edited instanceof DssCurve) {
      catalog.settings().revision++;
    }
  }

  private void beforeChanging(Definition definition) {
    if (!(definition instanceof Unmodelled)) {
      circuit.beforeChange();
    }
  }

  private Definition find(String name, Value object) {

    if (catalog.find(kind, name) == null && BUILT_IN.contains(kind)) {
      return Classes.create(new ObjectHeader(kind, name, object.place(), catalog));
    }
    return catalog.get(kind, name, object, Definition.class);
  }

  /**
   * The objects of the current class. A throwaway object is made to check that the class exists.
   */
  private List<Definition> all(Value object) {
    List<Definition> all = catalog.ofKind(kind);
    if (all.isEmpty()) {
      Classes.create(new ObjectHeader(kind, "", object.place(), new Catalog(new Workspace())));
    }
    return all;
  }

  /** Returns the name after the first dot. The prefix becomes the current class. */
  private String nameOf(Value object) {
    if (!"object".startsWith(object.name().toLowerCase(Locale.ROOT))) {
      throw object.bad("stands where Class.name is expected");
    }
    String written = object.lower();
    int dot = written.indexOf('.');
    kind = dot < 0 ? kind : written.substring(0, dot);
    if (kind.isEmpty() || dot == written.length() - 1) {
      throw object.bad("must be written Class.name");
    }
    return catalog
        .workspace()
        .expand(object.text().substring(dot + 1), object.place())
        .toLowerCase(Locale.ROOT);
  }
}
