package org.tercet.internal.output.csv;

import java.io.IOException;
import java.io.Writer;
import java.util.List;
import java.util.Map;
import org.tercet.internal.network.Branch;
import org.tercet.internal.network.Bus;
import org.tercet.internal.network.Complex;
import org.tercet.internal.network.Terminal;
import org.tercet.internal.powerflow.admittance.Nodes;
import org.tercet.internal.powerflow.solve.FlowSolution;
import org.tercet.internal.result.SwitchPosition;
import org.tercet.internal.text.Csv;

/** The tables that power flows alone can fill, one flow for each period. */
public final class FlowTables {
  private FlowTables() {}

  public static void voltages(List<FlowSolution> flows, Writer out) throws IOException {
    Csv csv = new Csv(out, "period", "bus", "phase", "magnitude_pu", "angle_deg", "volts");
    for (int t = 0; t < flows.size(); t++) {
      FlowSolution flow = flows.get(t);
      Nodes nodes = flow.flow().nodes();
      for (int node = 0; node < nodes.count(); node++) {
        Complex volts = flow.volts(node);
        csv.whole(t + 1).text(nodes.busName(node)).text(Bus.phaseName(nodes.number(node)));
        csv.number(flow.voltagePu(node)).number(volts.angleDeg()).number(volts.abs()).endRow();
      }
    }
  }

  /** The ampacities are a study's, by branch id; other branches have the feeder's ratings. */
  public static void branches(
      List<FlowSolution> flows, Map<String, Double> ampacityAmps, Writer out) throws IOException {
    String header = "period,branch,from_bus,to_bus,phase,kw,kvar,amps,loading_percent,loss_kw";
    Csv csv = new Csv(out, header.split(","));
    List<Branch> branches = flows.get(0).flow().network().branches();
    List<String> ids = branches.stream().map(Branch::id).toList();
    for (int t = 0; t < flows.size(); t++) {
      FlowSolution flow = flows.get(t);
      for (int b = 0; b < branches.size(); b++) {
        Branch branch = branches.get(b);
        List<Terminal> ends = branch.terminals();
        double ratedAmps = ampacityAmps.getOrDefault(ids.get(b), branch.ampacityAmps());
        double lossKw = flow.branchLossKva(b).re() / branch.ratedConductors();
        for (int c = 0; c < branch.ratedConductors(); c++) {
          Complex amps = flow.amps(b, 0, c);
          Complex kva = flow.flowKva(b, 0, c);
          csv.whole(t + 1).text(ids.get(b)).text(ends.get(0).bus()).text(ends.get(1).bus());
          csv.text(Bus.phaseName(ends.get(0).node(c))).number(kva.re()).number(kva.im());
          csv.number(amps.abs()).numberOrBlank(100 * amps.abs() / ratedAmps);
          csv.number(lossKw).endRow();
        }
      }
    }
  }

  public static void switching(List<List<SwitchPosition>> periods, Writer out) throws IOException {
    Csv csv = new Csv(out, "period", "kind", "device", "position");
    for (int t = 0; t < periods.size(); t++) {
      for (SwitchPosition position : periods.get(t)) {
        csv.whole(t + 1).text(position.kind()).text(position.device());
        csv.number(position.steps()).endRow();
      }
    }
  }
}
