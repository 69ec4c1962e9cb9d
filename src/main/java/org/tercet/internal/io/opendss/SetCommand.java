package org.tercet.internal.io.opendss;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.tercet.internal.io.opendss.equipment.DssLoad;
import org.tercet.internal.io.opendss.library.DssShape;
import org.tercet.internal.io.opendss.library.Earth;
import org.tercet.internal.io.opendss.script.Names;
import org.tercet.internal.io.opendss.script.ScriptSettings;
import org.tercet.internal.io.opendss.script.Statement;
import org.tercet.internal.io.opendss.script.Value;
import org.tercet.internal.io.opendss.script.Workspace;
import org.tercet.internal.network.ShapeMode;

/**
 * The Set command. Options that only shape reports, plots or OpenDSS's own iteration are passed
 * over.
 */
final class SetCommand {
  private static final Names OPTIONS =
      new Names(
          "type element hour sec year frequency stepsize mode random number time class object circuit editor "
              + "tolerance maxiterations h loadmodel loadmult normvminpu normvmaxpu emergvminpu emergvmaxpu %mean "
              + "%stddev ldcurve %growth genkw genpf capkvar addtype allowduplicates zonelock ueweight lossweight "
              + "ueregs lossregs voltagebases algorithm trapezoidal autobuslist controlmode tracecontrol genmult "
              + "defaultdaily defaultyearly allocationfactors cktmodel pricesignal pricecurve terminal "
              + "basefrequency harmonics maxcontroliter bus datapath keeplist reduceoption demandinterval %normal "
              + "diverbose casename markercode nodewidth log recorder overloadreport voltexceptionreport cfactors "
              + "showexport numallociterations defaultbasefrequency markswitches switchmarkercode daisysize "
              + "marktransformers transmarkercode transmarkersize loadshapeclass earthmodel querylog "
              + "markcapacitors markregulators markpvsystems markstorage capmarkercode regmarkercode pvmarkercode "
              + "storemarkercode capmarkersize regmarkersize pvmarkersize storemarkersize neglectloady markfuses "
              + "fusemarkercode fusemarkersize markreclosers reclosermarkercode reclosermarkersize registryupdate "
              + "markrelays relaymarkercode relaymarkersize processtime totaltime steptime sampleenergymeters "
              + "miniterations dssvisualizationtool keepload zmag seasonrating seasonsignal linetypes "
              + "eventlogdefault longlinecorrection showreports numcpus numcores numactors activeactor cpu "
              + "actorprogress parallel concatenatereports numanodes coverage num_subcircuits "
              + "adiakoptics linkbranches");
  private static final Names MODES =
      new Names(
          "snapshot daily yearly m1 ld1 peakday dutycycle direct mf faultstudy m2 m3 ld2 autoadd dynamics harmonics time harmonict");

  private final ScriptCircuit circuit;
  private final ObjectEditor editor;
  private final ScriptSettings settings;
  private String mode = "snapshot";

  SetCommand(ScriptCircuit circuit, ObjectEditor editor) {
    this.circuit = circuit;
    this.editor = editor;
    this.settings = circuit.settings();
  }

  /** The kind of solution that Solve would run. */
  String mode() {
    return mode;
  }

  void set(Statement statement) {
    int position = -1;
    for (Value value : statement.rest()) {
      position = OPTIONS.positionOf(value, position, "the Set command");
      set(OPTIONS.get(position), value);
    }
  }

  private void set(String option, Value value) {
    switch (option) {
      case "type", "class" -> editor.useClass(value.lower());
      case "element", "object" -> editor.select(value.named(""));
      case "allowduplicates" -> editor.allowDuplicates(value.yes());
      case "datapath" -> setFolder(value);
      case "earthmodel" -> settings.earthModel = Earth.modelOf(value);
      case "voltagebases" -> circuit.bases().list(value);
      case "mode" -> setMode(value);
      case "controlmode" -> {
        circuit.beforeChange();
        circuit.setControlMode(value.choice("off", "static", "event", "time", "multirate"), value);
      }
      case "allocationfactors" -> editLoads(value.named("allocationfactor"));
      case "cfactors" -> editLoads(value.named("cfactor"));
      case "loadmodel" ->
          circuit.refuseWhile(
              option, value, value.choice("powerflow", "admittance").equals("admittance"));
      case "cktmodel" ->
          circuit.refuseWhile(
              option, value, value.choice("multiphase", "positive").equals("positive"));
      case "defaultdaily", "defaultyearly", "ldcurve" -> DssShape.attach(circuit.catalog(), value);
      case "longlinecorrection" -> circuit.refuseWhile(option, value, value.yes());
      case "loadmult",
          "genmult",
          "pricesignal",
          "year",
          "%growth",
          "frequency",
          "basefrequency",
          "defaultbasefrequency" -> {
        circuit.beforeChange();
        setFigure(option, value);
        settings.revision++;
      }
      default -> {}
    }
  }

  private void setFigure(String option, Value value) {
    switch (option) {
      case "loadmult" -> settings.loadMultiplier = value.number();
      case "genmult" -> settings.generatorMultiplier = value.number();
      case "pricesignal" -> settings.priceSignal = value.number();
      case "year" -> settings.year = value.integer(0, 10_000);
      case "%growth" -> settings.growthPercent = value.number();
      case "frequency" -> settings.hz = value.positive();
      default -> {
        settings.hz = value.positive();
        settings.baseHz = settings.hz;
        circuit.frequencySetBy(value);
        settings.defaultHz = option.equals("basefrequency") ? settings.defaultHz : settings.hz;
      }
    }
  }

  private void setMode(Value value) {
    int position = MODES.find(value.text());
    if (position < 0) {
      throw value.bad("is not a solution mode" + MODES.hint(value.text()));
    }
    mode = MODES.get(position);
    circuit.resetControls();
    switch (mode) {
      case "daily" -> circuit.followShapes(ShapeMode.DAILY);
      case "yearly" -> circuit.followShapes(ShapeMode.YEARLY);
      case "dutycycle" -> circuit.followShapes(ShapeMode.DUTY);
      default -> {}
    }
  }

  /** OpenDSS also writes to this folder, so scripts often name one that does not exist here. */
  private void setFolder(Value value) {
    Workspace workspace = value.workspace();
    boolean onWindowsDrive = value.text().indexOf(':') == 1 && !Path.of("C:/").isAbsolute();
    if (!onWindowsDrive && Files.isDirectory(workspace.locate(value))) {
      workspace.changeFolder(workspace.locate(value));
    } else {
      value.note("is not a folder here, so files are still looked for beside the script");
    }
  }

  private void editLoads(Value factor) {
    factor.positive();
    circuit.beforeChange();
    for (DssLoad load : circuit.catalog().all(DssLoad.class)) {
      load.edit(List.of(factor));
      if (load.hasFixedKvar()) {
        factor.note(
            "also changes the kvar of loads of models 6 and 7, which OpenDSS leaves as it was");
      }
    }
  }
}
