package org.tercet.internal.io.opendss.equipment;

import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import org.tercet.internal.io.opendss.library.DssShape;
import org.tercet.internal.io.opendss.script.Definition;
import org.tercet.internal.io.opendss.script.Names;
import org.tercet.internal.io.opendss.script.ObjectHeader;
import org.tercet.internal.io.opendss.script.Value;
import org.tercet.internal.network.BatteryController;
import org.tercet.internal.network.NetworkBuilder;

/**
 * An object of a class that Tercet has no model for. Only whether it is enabled, and what it uses,
 * is read.
 */
public final class Unmodelled extends Component {
  private static final Names PROPERTIES = new Names("enabled");

  /** What the object would do to a power flow. */
  public enum Effect {
    /** Nothing: it measures, reports or holds data for other kinds of study. */
    NONE,
    /** It changes other equipment while controls are on. */
    CONTROLS,
    /** It carries current. */
    CONDUCTS
  }

  private final Effect effect;
  private @Nullable Value batteryList;

  public Unmodelled(ObjectHeader header, Effect effect) {
    super(header);
    this.effect = effect;
  }

  /**
   * Refuses the object if leaving it out would change the answer, unless a study may replace it.
   */
  public void addTo(NetworkBuilder network) {
    if (isEnabled()
        && settings().controlsOn
        && kind().equals("storagecontroller")
        && !batteries().isEmpty()) {
      network.add(new BatteryController(toString(), place(), batteries()));
      return;
    }
    if (isEnabled() && effect == Effect.CONDUCTS) {
      throw bad("is of a class that is not supported; remove or disable it");
    }
    if (isEnabled() && effect == Effect.CONTROLS && settings().controlsOn) {
      throw bad("is a control that is not supported; disable it, or write 'Set controlmode=off'");
    }
    if (effect != Effect.NONE) {
      note("is not supported, and is left out because it is not active");
    }
  }

  @Override
  public void edit(List<Value> values) {
    for (Value value : values) {
      if (value.name().length() > 1 && PROPERTIES.find(value.name()) == 0) {
        set("enabled", value);
      } else if (value.name().toLowerCase(Locale.ROOT).startsWith("elementl")) {
        batteryList = value;
      }
      DssShape.attach(catalog(), value);
    }
  }

  @Override
  protected Names properties() {
    return PROPERTIES;
  }

  @Override
  protected void copy(Definition original) {}

  /** The enabled batteries that a StorageController lists; all of them if any name is unknown. */
  private List<String> batteries() {
    List<String> all = catalog().all(DssStorage.class).stream().map(Definition::toString).toList();
    List<String> listed =
        batteryList == null
            ? all
            : batteryList.items().stream()
                .map(item -> "storage." + item.lower().replaceFirst("^storage\\.", ""))
                .toList();
    return catalog().all(DssStorage.class).stream()
        .filter(DssStorage::isEnabled)
        .map(Definition::toString)
        .filter(all.containsAll(listed) ? listed::contains : all::contains)
        .toList();
  }
}
