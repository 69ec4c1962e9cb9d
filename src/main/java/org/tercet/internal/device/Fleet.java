package org.tercet.internal.device;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.ObjIntConsumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.tercet.internal.arrays.Once;

/**
 * All the equipment that a study schedules. A {@link Dispatch} follows the order of these lists.
 */
public final class Fleet {
  private final List<DeviceKind> kinds;
  private final List<Device> devices;
  private final List<SwitchedDevice> switched;
  private final List<LoadControl> loadControls;
  private final Once<Map<String, List<Integer>>> renewablesByBus;

  public Fleet(
      List<DeviceKind> kinds,
      List<Device> devices,
      List<SwitchedDevice> switched,
      List<LoadControl> loadControls) {
    this.kinds = kinds;
    this.devices = List.copyOf(devices);
    this.switched = List.copyOf(switched);
    this.loadControls = List.copyOf(loadControls);
    renewablesByBus =
        new Once<>(
            () ->
                IntStream.range(0, this.devices.size())
                    .filter(d -> this.devices.get(d).isRenewable())
                    .boxed()
                    .collect(Collectors.groupingBy(d -> this.devices.get(d).site().bus())));
  }

  public static Fleet of(List<DeviceKind> kinds, List<Equipment> all) {
    return new Fleet(
        kinds,
        only(Device.class, all),
        only(SwitchedDevice.class, all),
        only(LoadControl.class, all));
  }

  /** Every kind that the study could have had, in the order of reports. */
  public List<DeviceKind> kinds() {
    return kinds;
  }

  public List<Device> devices() {
    return devices;
  }

  public List<SwitchedDevice> switched() {
    return switched;
  }

  public List<LoadControl> loadControls() {
    return loadControls;
  }

  /** The indices of the renewables at a bus. */
  public List<Integer> renewablesAt(String bus) {
    return renewablesByBus.get().getOrDefault(bus, List.of());
  }

  /** Visits each piece of equipment with its index in its own list. */
  public void forEach(ObjIntConsumer<Equipment> visit) {
    for (List<? extends Equipment> list : List.of(devices, switched, loadControls)) {
      for (int index = 0; index < list.size(); index++) {
        visit.accept(list.get(index), index);
      }
    }
  }

  /** The kinds whose devices inject power. */
  public List<PowerKind> powerKinds() {
    return only(PowerKind.class, kinds);
  }

  /** The indices of one kind's devices. */
  public int[] indicesOf(DeviceKind kind) {
    return IntStream.range(0, devices.size())
        .filter(d -> devices.get(d).kind().equals(kind))
        .toArray();
  }

  public Fleet withDevices(List<Device> others) {
    return new Fleet(kinds, others, switched, loadControls);
  }

  public Fleet withSwitched(List<SwitchedDevice> others) {
    return new Fleet(kinds, devices, others, loadControls);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Fleet fleet
        && kinds.equals(fleet.kinds)
        && devices.equals(fleet.devices)
        && switched.equals(fleet.switched)
        && loadControls.equals(fleet.loadControls);
  }

  @Override
  public int hashCode() {
    return Objects.hash(kinds, devices, switched, loadControls);
  }

  private static <T> List<T> only(Class<T> type, List<?> all) {
    return all.stream().filter(type::isInstance).map(type::cast).toList();
  }
}
