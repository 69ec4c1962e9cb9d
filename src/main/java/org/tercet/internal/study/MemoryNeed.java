package org.tercet.internal.study;

import java.util.ArrayList;
import java.util.List;
import org.tercet.internal.device.EnergyStore;
import org.tercet.internal.input.BadInput;
import org.tercet.internal.input.Place;
import org.tercet.internal.network.Network;
import org.tercet.internal.text.Text;

/** What solving a study will take of the heap, so that one which cannot fit is refused at once. */
public final class MemoryNeed {
  /** A device's variables, rows and factors in one period. */
  private static final double BYTES_PER_DEVICE_PERIOD = 4000;

  /** The same for one that stores energy. */
  private static final double BYTES_PER_STORE_PERIOD = 14_000;

  /** A node's power flows and linearisation in one period. */
  private static final double BYTES_PER_NODE_PERIOD = 400;

  /** What a period takes even on the smallest feeder. */
  private static final double BYTES_PER_PERIOD = 4000;

  private static final double GIGABYTE = 1024.0 * 1024 * 1024;

  private MemoryNeed() {}

  /** Throws {@link BadInput}, with the sizes that would fit, if Java's heap is too small. */
  public static void requireRoomToSolve(StudyModel study) {
    requireRoomToSolve(study, Runtime.getRuntime().maxMemory());
  }

  /** The same, before the devices have been read. */
  public static void requireRoomToSolve(Place place, Network network, int periods, long devices) {
    require(
        place,
        network,
        periods,
        devices,
        BYTES_PER_DEVICE_PERIOD,
        Runtime.getRuntime().maxMemory());
  }

  static void requireRoomToSolve(StudyModel study, long heapBytes) {
    long devices =
        (long) study.devices().size()
            + study.switched().size()
            + study.fleet().loadControls().size();
    long stores = study.devices().stream().filter(EnergyStore.class::isInstance).count();
    double meanBytes =
        BYTES_PER_DEVICE_PERIOD
            + (BYTES_PER_STORE_PERIOD - BYTES_PER_DEVICE_PERIOD) * stores / Math.max(1, devices);
    require(study.place(), study.network(), study.periods(), devices, meanBytes, heapBytes);
  }

  private static void require(
      Place place, Network network, int periods, long devices, double deviceBytes, long heapBytes) {
    long nodes = network.buses().stream().mapToLong(bus -> bus.nodes().size()).sum();
    double networkBytes = BYTES_PER_PERIOD + BYTES_PER_NODE_PERIOD * nodes;
    double periodBytes = networkBytes + deviceBytes * devices;
    double neededBytes = periodBytes * periods;
    if (neededBytes <= heapBytes) {
      return;
    }
    List<String> cures = new ArrayList<>();
    long periodsThatFit = (long) (heapBytes / periodBytes);
    long devicesThatFit = (long) (((double) heapBytes / periods - networkBytes) / deviceBytes);
    if (periodsThatFit > 0) {
      cures.add("about " + Text.count(periodsThatFit, "period"));
    }
    if (devicesThatFit > 0) {
      cures.add("about " + Text.count(devicesThatFit, "device"));
    }
    throw new BadInput(
        place,
        "solving "
            + Text.count(periods, "period")
            + " with "
            + Text.count(devices, "device")
            + " on "
            + Text.count(nodes, "node")
            + " needs about "
            + Text.rounded(neededBytes / GIGABYTE, 3)
            + " GB of memory, and Java has "
            + Text.rounded(heapBytes / GIGABYTE, 3)
            + " GB"
            + (cures.isEmpty() ? "" : ", in which " + String.join(" or ", cures) + " would fit")
            + "; for the whole study, give Java more, as with TERCET_JAVA_OPTS=-Xmx"
            + (long) Math.ceil(1.25 * neededBytes / GIGABYTE)
            + "g");
  }
}
