package org.tercet.internal.powerflow.solve;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.tercet.internal.arrays.Groups;
import org.tercet.internal.arrays.Ints;
import org.tercet.internal.network.Generator;
import org.tercet.internal.network.Network;
import org.tercet.internal.powerflow.OperatingPoint;
import org.tercet.internal.powerflow.Port;
import org.tercet.internal.powerflow.PortInverter;
import org.tercet.internal.powerflow.admittance.AdmittanceModel;
import org.tercet.internal.powerflow.admittance.Inverters;
import org.tercet.internal.powerflow.admittance.Legs;
import org.tercet.internal.powerflow.factor.Blocks;
import org.tercet.internal.powerflow.factor.Factors;
import org.tercet.internal.powerflow.factor.FrontalMatrix;

/**
 * A network's admittances, legs, inverters and voltage-holding generators, and the matrices they
 * form.
 */
public final class Equations {
  /** Limits on the memory and the number of factorisations cached for other tap positions. */
  private static final long CACHE_BYTES = 64L << 20;

  private static final int CACHE_ENTRIES = 256;

  public final AdmittanceModel circuit;
  public final Blocks blocks;
  public final Legs legs;
  public final Inverters inverters;
  final List<VoltageHolder> holders = new ArrayList<>();
  final OperatingPoint nominal;

  /** The fixed slopes that the sweep's matrix holds for the legs. */
  final double[] sweepSlopes;

  /** Whether some voltage is fixed by loads alone, as on a floating neutral. */
  final boolean heldByLoads;

  private final Groups holdersByBlock;
  private final double[] remainders;
  private final Factors nominalFactors;
  private final Map<List<Double>, Factors> cache = new LinkedHashMap<>(16, 0.75f, true);

  Equations(Network network, List<Port> ports, List<PortInverter> portInverters) {
    circuit = new AdmittanceModel(network);
    blocks = circuit.blocks;
    legs = new Legs(circuit, ports);
    inverters = new Inverters(circuit, legs, portInverters);
    nominal = OperatingPoint.of(network, ports.size());
    Ints holderBlocks = new Ints();
    Map<Integer, VoltageHolder> byUnknown = new HashMap<>();
    for (int g = 0; g < network.generators().size(); g++) {
      Generator generator = network.generators().get(g);
      int unknown = circuit.generatorUnknown[g];
      if (generator.model() instanceof Generator.HoldsVoltage model && unknown != blocks.ground) {
        int firstLeg = legs.first[network.loads().size() + g];
        VoltageHolder holder = byUnknown.get(unknown);
        if (holder != null) {
          holder.join(firstLeg, generator.wiring(), model);
          continue;
        }
        holder = new VoltageHolder(legs, firstLeg, unknown, generator.wiring(), model);
        byUnknown.put(unknown, holder);
        holders.add(holder);
        holderBlocks.add(blocks.of(unknown));
      }
    }
    holdersByBlock = new Groups(blocks.count, holderBlocks.toArray());
    sweepSlopes = legs.admittances(legs.powers(nominal), false);
    remainders = Factors.newRemainders(blocks);
    nominalFactors = Factors.of(blocks, new MatrixKind(nominal, sweepSlopes, null), remainders);
    heldByLoads = !legs.withstands(nominalFactors, legs.powers(nominal));
  }

  /** The sweep's factors, which depend only on the point's taps and capacitor positions. */
  Factors sweepFactors(OperatingPoint point) {
    if (point.sharesPositionsWith(nominal)) {
      return nominalFactors;
    }
    Ints changed = new Ints();
    List<Double> key = new ArrayList<>();
    for (int i = 0; i < circuit.transformers.size(); i++) {
      if (point.tap(i) != nominal.tap(i)) {
        changed.add(blocks.firstBlock(circuit.transformers.get(i).unknowns));
        key.add((double) i);
        key.add(point.tap(i));
      }
    }
    for (int i = 0; i < circuit.capacitors.size(); i++) {
      if (point.capacitor(i) != nominal.capacitor(i)) {
        changed.add(blocks.firstBlock(circuit.capacitors.get(i).unknowns));
        key.add(-1.0 - i);
        key.add(point.capacitor(i));
      }
    }
    Factors known = key.isEmpty() ? nominalFactors : cached(key);
    return known != null
        ? known
        : addToCache(
            key,
            nominalFactors.changedIn(
                changed, new MatrixKind(point, sweepSlopes, null), remainders));
  }

  /** The factors with other fixed slopes for the legs. */
  Factors factors(OperatingPoint point, double[] slopes) {
    return Factors.of(blocks, new MatrixKind(point, slopes, null));
  }

  /** The factors of the Jacobian at a state, given the legs' true slopes there. */
  public Factors jacobian(OperatingPoint point, double[] slopes, double[] x) {
    return jacobian(point, slopes, x, inverters.tangents(point, x));
  }

  Factors jacobian(
      OperatingPoint point, double[] slopes, double[] x, List<Inverters.CurveTangent> tangents) {
    MatrixKind matrix = new MatrixKind(point, slopes, x);
    if (tangents.isEmpty()) {
      return Factors.of(blocks, matrix);
    }
    Groups byBlock =
        new Groups(
            blocks.count, tangents.stream().mapToInt(Inverters.CurveTangent::block).toArray());
    return Factors.of(
        blocks,
        (block, front) -> {
          matrix.fill(block, front);
          for (int i = byBlock.start[block]; i < byBlock.start[block + 1]; i++) {
            tangents.get(byBlock.items[i]).addTo(front);
          }
        });
  }

  private synchronized @Nullable Factors cached(List<Double> key) {
    return cache.get(key);
  }

  private synchronized Factors addToCache(List<Double> key, Factors factors) {
    cache.put(key, factors);
    long bytes = (long) Double.BYTES * (factors.reduce.length + factors.follow.length);
    if (cache.size() > Math.min(CACHE_ENTRIES, 1 + CACHE_BYTES / bytes)) {
      cache.remove(cache.keySet().iterator().next());
    }
    return factors;
  }

  /** Without a state, the voltage-holding generators' unknowns are left out. */
  private final class MatrixKind implements FrontalMatrix.Filler {
    private final OperatingPoint point;
    private final double[] slopes;
    private final double @Nullable [] state;

    MatrixKind(OperatingPoint point, double[] slopes, double @Nullable [] state) {
      this.point = point;
      this.slopes = slopes;
      this.state = state;
    }

    @Override
    public void fill(int block, FrontalMatrix front) {
      circuit.addStamps(block, front, point);
      legs.addSlopes(block, front, slopes);
      for (int i = holdersByBlock.start[block]; i < holdersByBlock.start[block + 1]; i++) {
        VoltageHolder holder = holders.get(holdersByBlock.items[i]);
        if (state == null) {
          front.add(holder.unknown(), holder.unknown(), 1, 0, 0, 1);
        } else {
          holder.addSlopes(front, state);
        }
      }
    }
  }
}
