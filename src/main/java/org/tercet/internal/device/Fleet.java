package org.tercet.internal.device;

import java.util.List;
import java.util.function.ObjIntConsumer;
import java.util.stream.IntStream;

/**
 * All the equipment that a study schedules. A {@link Dispatch} follows the order of these lists.
 *
 * @param kinds every kind that the study could have had, in the order of reports
 */
public record Fleet(
    List<DeviceKind> kinds,
    List<Device> devices,
    List<SwitchedDevice> switched,
    List<LoadControl> loadControls) {
  public Fleet {
    devices = List.copyOf(devices);
    switched = List.copyOf(switched);
    loadControls = List.copyOf(loadControls);
  }

  public static Fleet of(List<DeviceKind> kinds, List<Equipment> all) {
    return new Fleet(
        kinds,
        only(Device.class, all),
        only(SwitchedDevice.class, all),
        only(LoadControl.class, all));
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

  private static <T> List<T> only(Class<T> type, List<?> all) {
    return all.stream().filter(type::isInstance).map(type::cast).toList();
  }
}
