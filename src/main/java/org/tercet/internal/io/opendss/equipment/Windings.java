package org.tercet.internal.io.opendss.equipment;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.tercet.internal.io.opendss.script.Value;
import org.tercet.internal.network.Complex;
import org.tercet.internal.network.PhaseConnection;
import org.tercet.internal.network.Tap;

/** The electrical data that a Transformer and an XfmrCode have in common. */
final class Windings {
  private static final int MAX_WINDINGS = 20;

  final List<Coil> coils = new ArrayList<>();
  int active;

  /** Between each pair of windings. */
  double[] reactancePercent;

  double coreLossPercent;
  double magnetisingPercent;
  double antiFloatPpm = 1;
  double normalKva = 1100;

  /** XHL, XHT and XLT, which overwrite the list at the end of a line that sets any of them. */
  private double[] namedPercent = {7, 35, 30};

  private boolean namedChanged;

  /** One winding, at OpenDSS's defaults. */
  static final class Coil {
    PhaseConnection connection = PhaseConnection.WYE;
    double kv = 12.47;
    double kva = 1000;
    double resistancePercent = 0.2;
    Complex neutralOhms = new Complex(-1, 0);
    Tap tap = Tap.STANDARD;

    void setRatio(double ratio) {
      tap = new Tap(ratio, tap.minRatio(), tap.maxRatio(), tap.steps());
    }

    private Coil copy() {
      Coil copy = new Coil();
      copy.connection = connection;
      copy.kv = kv;
      copy.kva = kva;
      copy.resistancePercent = resistancePercent;
      copy.neutralOhms = neutralOhms;
      copy.tap = tap;
      return copy;
    }
  }

  Windings(double defaultReactancePercent) {
    reactancePercent = new double[] {defaultReactancePercent};
    resize(2);
  }

  void set(String property, Value value) {
    switch (property) {
      case "windings" -> resize(value.integer(2, MAX_WINDINGS));
      case "wdg" -> active = value.integer(1, coils.size()) - 1;
      case "conns", "kvs", "kvas", "taps", "%rs" ->
          setEach(property.substring(0, property.length() - 1), value);
      case "kva" -> setKva(value.positive());
      case "xhl", "x12" -> setNamed(0, value.number());
      case "xht", "x13" -> setNamed(1, value.number());
      case "xlt", "x23" -> setNamed(2, value.number());
      case "xscarray" -> reactancePercent = value.numbers(reactancePercent.length);
      case "%loadloss" -> {
        coils.get(0).resistancePercent = value.number() / 2;
        coils.get(1).resistancePercent = value.number() / 2;
      }
      case "%noloadloss" -> coreLossPercent = value.number();
      case "%imag" -> magnetisingPercent = value.number();
      case "ppm_antifloat" -> antiFloatPpm = value.number();
      case "normhkva" -> normalKva = value.rating();
      default -> set(coils.get(active), property, value);
    }
  }

  private static void set(Coil coil, String property, Value value) {
    Tap tap = coil.tap;
    switch (property) {
      case "conn" -> coil.connection = DssEquipment.connection(value);
      case "kv" -> coil.kv = value.positive();
      case "kva" -> coil.kva = value.positive();
      case "%r" -> coil.resistancePercent = value.number();
      case "rneut" -> coil.neutralOhms = new Complex(value.number(), coil.neutralOhms.im());
      case "xneut" -> coil.neutralOhms = new Complex(coil.neutralOhms.re(), value.number());
      case "tap" -> coil.setRatio(value.positive());
      case "mintap" -> coil.tap = new Tap(tap.ratio(), value.number(), tap.maxRatio(), tap.steps());
      case "maxtap" -> coil.tap = new Tap(tap.ratio(), tap.minRatio(), value.number(), tap.steps());
      case "numtaps" ->
          coil.tap =
              new Tap(tap.ratio(), tap.minRatio(), tap.maxRatio(), value.integer(0, 1_000_000));
      default -> {}
    }
  }

  private void setEach(String property, Value list) {
    List<Value> items = oneForEach(list);
    for (int i = 0; i < items.size(); i++) {
      if (!items.get(i).isEmpty()) {
        set(coils.get(i), property, items.get(i));
      }
    }
    if (property.equals("kva")) {
      normalKva = 1.1 * coils.get(0).kva;
    }
  }

  /** The members of a list by winding. Reading one leaves the last winding active. */
  List<Value> oneForEach(Value list) {
    List<Value> items = list.items();
    active = coils.size() - 1;
    if (items.size() <= coils.size()) {
      return items;
    }
    list.note(
        "has more values than the "
            + coils.size()
            + " windings; the last are left out, as in OpenDSS");
    return items.subList(0, coils.size());
  }

  /** The first winding's rating goes to all, and so does the second's when there are only two. */
  private void setKva(double kva) {
    coils.get(active).kva = kva;
    if (active == 0 || coils.size() == 2) {
      for (Coil coil : coils) {
        coil.kva = kva;
      }
    }
    normalKva = active == 0 ? 1.1 * kva : normalKva;
  }

  private void setNamed(int pair, double percent) {
    namedPercent[pair] = percent;
    namedChanged = true;
  }

  /** Giving the count returns every winding to its defaults. */
  private void resize(int count) {
    coils.clear();
    while (coils.size() < count) {
      coils.add(new Coil());
    }
    active = Math.min(active, count - 1);
    int known = reactancePercent.length;
    reactancePercent = Arrays.copyOf(reactancePercent, count * (count - 1) / 2);
    Arrays.fill(
        reactancePercent, Math.min(known, reactancePercent.length), reactancePercent.length, 30);
  }

  void finishEdit() {
    if (namedChanged && coils.size() <= 3) {
      reactancePercent = Arrays.copyOf(namedPercent, reactancePercent.length);
    }
    namedChanged = false;
  }

  /**
   * Everything but the magnetising current and the anti-float reactors, which "like" leaves alone.
   */
  void copy(Windings other) {
    List<Coil> theirs = List.copyOf(other.coils);
    coils.clear();
    for (Coil coil : theirs) {
      coils.add(coil.copy());
    }
    active = Math.min(active, coils.size() - 1);
    reactancePercent = other.reactancePercent.clone();
    namedPercent = other.namedPercent.clone();
    coreLossPercent = other.coreLossPercent;
    normalKva = other.normalKva;
  }
}
