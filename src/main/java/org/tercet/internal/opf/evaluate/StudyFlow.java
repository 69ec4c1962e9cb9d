package org.tercet.internal.opf.evaluate;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.tercet.internal.device.ControlVariable;
import org.tercet.internal.device.Device;
import org.tercet.internal.device.DeviceSchedule;
import org.tercet.internal.device.Dispatch;
import org.tercet.internal.device.Site;
import org.tercet.internal.device.SwitchedDevice;
import org.tercet.internal.network.Complex;
import org.tercet.internal.network.Element;
import org.tercet.internal.network.Network;
import org.tercet.internal.powerflow.FlowParameter;
import org.tercet.internal.powerflow.OperatingPoint;
import org.tercet.internal.powerflow.Port;
import org.tercet.internal.powerflow.PortInverter;
import org.tercet.internal.powerflow.solve.FlowSolution;
import org.tercet.internal.powerflow.solve.PowerFlowSolver;
import org.tercet.internal.study.Demand;
import org.tercet.internal.study.StudyModel;

/**
 * Turns a study's dispatches into power flows, and its controls into the power flow's parameters.
 */
public final class StudyFlow {

  private final StudyModel study;
  private final PowerFlowSolver flow;
  private final int[] firstPort;

  /** By switched device, what it moves. */
  private final List<List<FlowParameter>> switches;

  /** Reuses a compiled power flow if it is of the same network and ports. */
  public StudyFlow(StudyModel study, @Nullable PowerFlowSolver compiled) {
    this(study, compiled, List.of());
  }

  /** With further ports after those of the devices, at which a dispatch injects nothing. */
  public StudyFlow(StudyModel study, @Nullable PowerFlowSolver compiled, List<Port> morePorts) {
    this.study = study;
    Network network = study.network();
    List<Port> ports = new ArrayList<>();
    List<PortInverter> inverters = new ArrayList<>();
    firstPort = new int[study.devices().size()];
    for (int d = 0; d < firstPort.length; d++) {
      Site site = study.devices().get(d).site();
      firstPort[d] = ports.size();
      site.legs().forEach(leg -> ports.add(new Port(site.bus(), leg.from(), leg.to())));
      List<Integer> own = IntStream.range(firstPort[d], ports.size()).boxed().toList();
      study
          .devices()
          .get(d)
          .curves()
          .ifPresent(
              local -> inverters.add(new PortInverter(own, local.legVolts(), local.curves())));
    }
    ports.addAll(morePorts);
    boolean fits =
        compiled != null
            && compiled.network().equals(network)
            && compiled.ports().equals(ports)
            && compiled.portInverters().equals(inverters);
    flow = compiled != null && fits ? compiled : PowerFlowSolver.compile(network, ports, inverters);
    if (!fits && firstPort.length > 0) {
      ReturnPaths paths = new ReturnPaths(flow);
      for (int d = 0; d < firstPort.length; d++) {
        paths.require(study.devices().get(d), firstPort[d]);
      }
    }
    switches = study.switched().stream().map(each -> moved(each, network)).toList();
  }

  private static List<FlowParameter> moved(SwitchedDevice device, Network network) {
    List<FlowParameter> moved =
        new ArrayList<>(device.movesSource() ? List.of(new FlowParameter.SourcePu()) : List.of());
    device
        .transformers()
        .forEach(
            name ->
                moved.add(new FlowParameter.TapPosition(indexOf(name, network.transformers()))));
    device
        .capacitors()
        .forEach(
            name ->
                moved.add(
                    new FlowParameter.CapacitorPosition(indexOf(name, network.capacitors()))));
    return moved;
  }

  private static int indexOf(String name, List<? extends Element> elements) {
    return elements.stream().map(Element::name).toList().indexOf(name);
  }

  public PowerFlowSolver flow() {
    return flow;
  }

  /** A period's demand and supply, with taps and capacitors as the feeder has them. */
  public OperatingPoint conditions(int period) {
    Demand demand = study.demand();
    double hour = study.endHours().at(period);
    double[] kw = new double[demand.loads().size()];
    double[] kvar = new double[kw.length];
    for (int load = 0; load < kw.length; load++) {
      kw[load] = demand.kwMultiplier(load, period);
      kvar[load] = demand.kvarMultiplier(load, period);
    }
    double[] generatorKw = new double[demand.generators().size()];
    double[] generatorKvar = new double[generatorKw.length];
    for (int generator = 0; generator < generatorKw.length; generator++) {
      generatorKw[generator] = demand.generators().get(generator).kw().at(period);
      generatorKvar[generator] = demand.generators().get(generator).kvar().at(period);
    }
    // Further sources follow their own shapes; everything else follows the study.
    OperatingPoint point =
        study.network().sources().size() > 1
            ? flow.nominal().withShapesAt(hour)
            : flow.nominal().withHour(hour);
    return point.withLoadScales(kw, kvar).withGeneratorScales(generatorKw, generatorKvar);
  }

  /** Puts a dispatch onto a period's point; what the study does not list stays as it is there. */
  public OperatingPoint apply(OperatingPoint point, int period, Dispatch dispatch) {
    double[] kw = new double[flow.ports().size()];
    double[] kvar = new double[kw.length];
    for (int d = 0; d < firstPort.length; d++) {
      System.arraycopy(dispatch.kw()[d], 0, kw, firstPort[d], dispatch.kw()[d].length);
      System.arraycopy(dispatch.kvar()[d], 0, kvar, firstPort[d], dispatch.kvar()[d].length);
    }
    double[] taps = point.taps();
    double sourcePu = study.grid().voltagePu().at(period);
    double[] steps = point.capacitors();
    for (int s = 0; s < switches.size(); s++) {
      double position = dispatch.positions()[s];
      for (FlowParameter moved : switches.get(s)) {
        if (moved instanceof FlowParameter.TapPosition tap) {
          taps[tap.transformer()] = position;
        } else if (moved instanceof FlowParameter.CapacitorPosition bank) {
          steps[bank.capacitor()] = position;
        }
      }
      sourcePu *= 1 + position * study.switched().get(s).sourceStepPu();
    }
    return point
        .withPorts(kw, kvar)
        .withTaps(taps)
        .withCapacitors(steps)
        .withSourcePu(sourcePu)
        .withShed(dispatch.shed());
  }

  /** A schedule with the kW and kvar that inverters with curves really give in its power flows. */
  public DeviceSchedule delivered(DeviceSchedule schedule, List<FlowSolution> flows) {
    return flow.portInverters().isEmpty()
        ? schedule
        : new DeviceSchedule(
            IntStream.range(0, flows.size())
                .mapToObj(t -> delivered(t, schedule.at(t), flows.get(t)))
                .toList());
  }

  /** The same for one period. */
  public Dispatch delivered(int period, Dispatch dispatch, FlowSolution solution) {
    double[][] kw = dispatch.kw().clone();
    double[][] kvar = dispatch.kvar().clone();
    double cutKw = 0;
    for (int d = 0; d < kw.length; d++) {
      Device device = study.devices().get(d);
      if (device.curves().isPresent()) {
        kw[d] = new double[kw[d].length];
        kvar[d] = new double[kw[d].length];
        double givenKw = 0;
        for (int leg = 0; leg < kw[d].length; leg++) {
          Complex kva = solution.flow().portKva(solution, firstPort[d] + leg);
          kw[d][leg] = kva.re() + 0.0;
          kvar[d][leg] = kva.im() + 0.0;
          givenKw += kva.re();
        }
        // A cap that the curves keep the inverter below curtails nothing itself.
        boolean heldBack = givenKw < dispatch.totalKw(d) - 1e-6 * device.ratedKw();
        cutKw += heldBack ? device.idleKw(period) - givenKw : 0;
      }
    }
    return new Dispatch(kw, kvar, dispatch.on(), dispatch.positions(), dispatch.shed(), cutKw);
  }

  /** The parameters that move together with a control. */
  public List<FlowParameter> parameters(ControlVariable control) {
    if (control instanceof ControlVariable.Power power) {
      int first = firstPort[power.device()] + power.firstLeg();
      int[] ports = IntStream.range(first, first + power.legs()).toArray();
      return List.of(
          power.reactive() ? FlowParameter.Kvar.over(ports) : FlowParameter.Kw.over(ports));
    }
    if (control instanceof ControlVariable.Position position) {
      return switches.get(position.index());
    }
    return List.of(new FlowParameter.ShedFraction(((ControlVariable.Shed) control).load()));
  }

  /** How far each of those parameters moves for one unit of the control. */
  public double parameterStepSize(ControlVariable control, int period) {
    if (control instanceof ControlVariable.Position tap
        && study.switched().get(tap.index()).movesSource()) {
      return study.grid().voltagePu().at(period) * study.switched().get(tap.index()).sourceStepPu();
    }
    return 1;
  }
}
