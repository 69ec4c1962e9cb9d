package org.tercet.internal.io.opendss;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Deque;
import org.tercet.internal.input.BadInput;
import org.tercet.internal.input.FilePaths;
import org.tercet.internal.input.Place;
import org.tercet.internal.io.opendss.script.Names;
import org.tercet.internal.io.opendss.script.ScriptFile;
import org.tercet.internal.io.opendss.script.ScriptSettings;
import org.tercet.internal.io.opendss.script.Statement;
import org.tercet.internal.io.opendss.script.Value;
import org.tercet.internal.io.opendss.script.Workspace;

/** Runs the commands of a script, file by file. */
final class Interpreter {
  private static final int MAX_REDIRECT_DEPTH = 100;

  private static final Names COMMANDS =
      new Names(
          "new edit more m ~ select save show solve enable disable plot reset compile set dump open close "
              + "redirect help quit ? next panel sample clear about calcvoltagebases setkvbase buildy get init "
              + "export fileedit voltages currents powers seqvoltages seqcurrents seqpowers losses phaselosses "
              + "cktlosses allocateloads formedit totals capacity classes userclasses zsc zsc10 zscrefresh ysc "
              + "puvoltages varvalues varnames buscoords makebuslist makeposseq reduce interpolate alignfile top "
              + "rotate vdiff summary distribute di_plot comparecases yearlycurves cd visualize closedi doscmd "
              + "estimate reconductor _initsnap _solvenocontrol _samplecontrols _docontrolactions "
              + "_showcontrolqueue _solvedirect _solvepflow addbusmarker uuids setloadandgenkv cvrtloadshapes "
              + "nodediff rephase setbusxy updatestorage obfuscate latlongcoords batchedit pstcalc variable "
              + "reprocessbuses clearbusmarkers relcalc var cleanup finishtimestep nodelist connect disconnect "
              + "remove calcincmatrix calcincmatrix_o refine_buslevels calclaplacian exportoverloads "
              + "exportvviolations zsc012 allpceatbus allpdeatbus totalpowers giscoords clearall comhelp newactor "
              + "wait solveall aggregateprofiles tear_circuit abort clone guids addmarker gis");

  private final Workspace workspace;
  private final double startHz;
  private final Deque<Path> running = new ArrayDeque<>();
  private ScriptCircuit circuit;
  private ObjectEditor editor;
  private SetCommand options;

  /** Takes the frequency that every circuit starts with; 0 leaves that to the script. */
  Interpreter(Workspace workspace, double startHz) {
    this.workspace = workspace;
    this.startHz = startHz;
    circuit = new ScriptCircuit(workspace, startHz);
    editor = new ObjectEditor(circuit);
    options = new SetCommand(circuit, editor);
  }

  ScriptCircuit circuit() {
    return circuit;
  }

  /** Runs a file, and leaves its folder as the current one. */
  void run(Path file, Place namedAt) {
    Path identity = file.toAbsolutePath().normalize();
    if (running.contains(identity)) {
      throw new BadInput(
          namedAt,
          "this redirects to "
              + file.getFileName()
              + ", which is still being read: the files form a cycle");
    }
    if (running.size() > MAX_REDIRECT_DEPTH) {
      throw new BadInput(namedAt, "redirects are nested beyond the limit of " + MAX_REDIRECT_DEPTH);
    }
    ScriptFile script = new ScriptFile(file, namedAt, workspace);
    running.push(identity);
    workspace.changeFolder(FilePaths.folderOf(file));
    for (Statement statement = script.next(); statement != null; statement = script.next()) {
      run(statement);
    }
    workspace.changeFolder(FilePaths.folderOf(file));
    running.pop();
  }

  private void run(Statement statement) {
    Value first = statement.next();
    if (first.name().isEmpty() && first.text().equals("/")) {
      return; // OpenDSS takes it as short for //.
    }
    if (first.isEmpty()) {
      statement.rest();
    } else if (!first.name().isEmpty()) {
      editor.assign(first, statement);
    } else {
      int position = COMMANDS.find(first.text());
      if (position < 0) {
        throw first.bad("is not an OpenDSS command" + COMMANDS.hint(first.text()));
      }
      run(COMMANDS.get(position), first, statement);
    }
  }

  private void run(String command, Value written, Statement statement) {
    switch (command) {
      case "new" -> create(statement);
      case "edit" -> editor.edit(statement);
      case "more", "m", "~" -> editor.continueLast(statement);
      case "select" -> editor.select(statement.next("Class.name"));
      case "batchedit" -> editor.editAll(statement);
      case "enable", "disable" -> editor.enable(statement, command.equals("enable"));
      case "open", "close" -> editor.open(statement, command.equals("open"));
      case "redirect", "compile" ->
          redirect(statement.next("a file name"), command.equals("compile"));
      case "cd" -> workspace.changeFolder(workspace.locate(statement.next("a folder")));
      case "var" ->
          statement.rest().stream()
              .filter(value -> !value.name().isEmpty())
              .forEach(workspace::define);
      case "clear", "clearall" -> clear();
      case "set" -> options.set(statement);
      case "solve", "solveall" -> {
        options.set(statement);
        circuit.solve(options.mode(), statement.place());
      }
      case "reset" -> {
        Value what = statement.next();
        if (what.isEmpty() || what.lower().startsWith("c")) {
          circuit.resetControls();
        }
      }
      case "calcvoltagebases" -> circuit.calculateBases(statement.place());
      case "setkvbase" -> circuit.bases().set(statement.next("a bus"), statement.next("a voltage"));
      case "buscoords", "latlongcoords" ->
          circuit
              .coordinates()
              .read(statement.next("a file name"), command.equals("latlongcoords"));
      case "setbusxy" -> circuit.coordinates().set(statement);
      case "doscmd" -> written.note("is skipped: a script cannot run a program");
      case "allocateloads",
          "estimate",
          "capacity",
          "makeposseq",
          "reduce",
          "remove",
          "reconductor",
          "rephase",
          "distribute",
          "setloadandgenkv",
          "obfuscate",
          "updatestorage",
          "_docontrolactions",
          "newactor",
          "clone",
          "tear_circuit",
          "aggregateprofiles" ->
          throw new BadInput(
              statement.place(),
              "the command '"
                  + command
                  + "' changes the circuit and is not supported; run it in OpenDSS and read what 'Save Circuit' writes");
      default -> {} // The other commands only report, or write files.
    }
  }

  private void create(Statement statement) {
    Value object = statement.next("Class.name");
    if (object.text().regionMatches(true, 0, "circuit.", 0, "circuit.".length())) {
      editor.createCircuit(object, statement);
    } else {
      editor.create(object, statement);
    }
  }

  /** Compile differs from Redirect in that the file's folder stays the current one. */
  private void redirect(Value name, boolean compile) {
    Path before = workspace.folder();
    Path file = workspace.locate(name);
    if (!Files.exists(file)) {
      Path completed = FilePaths.resolve(before, name.text() + ".dss", name.place());
      file = Files.exists(completed) ? completed : file;
    }
    run(file, name.place());
    if (!compile) {
      workspace.changeFolder(before);
    }
  }

  /** The default frequency and earth model belong to the program, and outlive the circuit. */
  private void clear() {
    ScriptSettings before = circuit.settings();
    circuit = new ScriptCircuit(workspace, startHz);
    circuit.settings().defaultHz = before.defaultHz;
    circuit.settings().earthModel = before.earthModel;
    editor = new ObjectEditor(circuit);
    options = new SetCommand(circuit, editor);
  }
}
