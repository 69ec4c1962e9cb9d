package org.tercet;

import java.util.List;
import org.tercet.internal.device.capacitor.CapacitorBank;
import org.tercet.internal.device.generator.DispatchableGenerator;
import org.tercet.internal.device.regulator.Regulator;
import org.tercet.internal.device.renewable.Renewable;
import org.tercet.internal.device.storage.Storage;
import org.tercet.internal.study.StudyModel;

/** A study's equipment by kind, which main code never needs. */
public final class Kinds {
  private Kinds() {}

  public static List<DispatchableGenerator> generators(StudyModel study) {
    return only(DispatchableGenerator.class, study.devices());
  }

  public static List<Storage> storage(StudyModel study) {
    return only(Storage.class, study.devices());
  }

  public static List<Renewable> renewables(StudyModel study) {
    return only(Renewable.class, study.devices());
  }

  public static List<Regulator> regulators(StudyModel study) {
    return only(Regulator.class, study.switched());
  }

  public static List<CapacitorBank> capacitors(StudyModel study) {
    return only(CapacitorBank.class, study.switched());
  }

  private static <T> List<T> only(Class<T> kind, List<?> all) {
    return all.stream().filter(kind::isInstance).map(kind::cast).toList();
  }
}
