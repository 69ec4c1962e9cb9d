package org.tercet.internal.io.opendss.equipment;

import java.util.ArrayList;
import java.util.List;
import org.tercet.internal.io.opendss.script.Definition;
import org.tercet.internal.io.opendss.script.Names;
import org.tercet.internal.io.opendss.script.ObjectHeader;
import org.tercet.internal.io.opendss.script.Value;
import org.tercet.internal.network.Complex;
import org.tercet.internal.network.Element;
import org.tercet.internal.network.PhaseConnection;
import org.tercet.internal.network.Tap;
import org.tercet.internal.network.Transformer;
import org.tercet.internal.network.Winding;

/** Transformer: two or more windings, each on a terminal of its own. */
public final class DssTransformer extends DssEquipment {
  private static final Names PROPERTIES =
      new Names(
          "phases windings wdg bus conn kv kva tap %r rneut xneut buses conns kvs kvas taps xhl xht xlt "
              + "xscarray thermal n m flrise hsrise %loadloss %noloadloss normhkva emerghkva sub maxtap mintap "
              + "numtaps subname %imag ppm_antifloat %rs bank xfmrcode xrconst x12 x13 x23 leadlag wdgcurrents "
              + "core rdcohms seasons ratings"
              + DELIVERY);

  private final Windings windings = new Windings(7);
  private boolean lowSideLeads;
  private boolean constantXOverR;
  private int tapWinding = 1;

  public DssTransformer(ObjectHeader header) {
    super(header);
  }

  @Override
  protected Names properties() {
    return PROPERTIES;
  }

  @Override
  public int terminals() {
    return windings.coils.size();
  }

  Tap tap(int winding) {
    return windings.coils.get(winding).tap;
  }

  void setRatio(int winding, double ratio) {
    windings.coils.get(winding).setRatio(ratio);
    changed();
  }

  /** Names the winding whose tap a control moves. */
  void setTapWinding(int winding) {
    tapWinding = winding;
    changed();
  }

  @Override
  protected void set(String property, Value value) {
    super.set(property, value);
    windings.set(property, value);
    switch (property) {
      case "bus" -> connect(windings.active, BusName.of(value));
      case "buses" -> {
        List<Value> names = windings.oneForEach(value);
        for (int i = 0; i < names.size(); i++) {
          if (!names.get(i).isEmpty()) {
            connect(i, BusName.of(names.get(i)));
          }
        }
      }
      case "xhl", "x12" -> refuseZero(true, value);
      case "xht", "x13", "xlt", "x23" -> refuseZero(terminals() == 3, value);
      case "xfmrcode" -> take(catalog().get("xfmrcode", value, DssXfmrCode.class));
      case "xrconst" -> constantXOverR = value.yes();
      case "leadlag" ->
          lowSideLeads =
              List.of("lead", "euro").contains(value.choice("lag", "lead", "ansi", "euro"));
      default -> {}
    }
  }

  private void refuseZero(boolean used, Value reactance) {
    if (used && reactance.number() == 0) {
      throw reactance.bad(
          "means a different default in each version of OpenDSS; give the reactance");
    }
  }

  private void take(DssXfmrCode code) {
    phases = code.phases;
    windings.copy(code.windings);
    windings.magnetisingPercent = code.windings.magnetisingPercent;
    windings.antiFloatPpm = code.windings.antiFloatPpm;
    windings.finishEdit();
  }

  @Override
  protected void copy(Definition original) {
    super.copy(original);
    windings.copy(((DssTransformer) original).windings);
    constantXOverR = ((DssTransformer) original).constantXOverR;
  }

  @Override
  protected void finishEdit() {
    windings.finishEdit();
  }

  @Override
  Element build() {
    double multiple = frequencyMultiple();
    List<Winding> built = new ArrayList<>();
    for (Windings.Coil coil : windings.coils) {
      boolean earthed = coil.connection == PhaseConnection.WYE && coil.neutralOhms.re() >= 0;
      built.add(
          new Winding(
              terminal(built.size(), phases + 1),
              coil.connection,
              legKv(coil.kv, coil.connection),
              coil.kva,
              coil.resistancePercent * (constantXOverR ? multiple : 1),
              coil.tap,
              earthed
                  ? new Complex(coil.neutralOhms.re(), coil.neutralOhms.im() * multiple)
                  : null));
    }
    List<Double> reactances = new ArrayList<>();
    for (double percent : windings.reactancePercent) {
      reactances.add(percent * multiple);
    }
    double kvToNeutral = legKv(windings.coils.get(0).kv, PhaseConnection.WYE);
    return new Transformer(
        name(),
        place(),
        phases,
        built,
        reactances,
        windings.coreLossPercent,
        windings.magnetisingPercent / multiple,
        windings.antiFloatPpm,
        deltaBackward(),
        Math.min(tapWinding, built.size() - 1),
        Math.max(0, windings.normalKva / phases / kvToNeutral));
  }

  /**
   * Between a wye and a delta, the delta is wound so that the low side lags unless told to lead.
   */
  private boolean deltaBackward() {
    Windings.Coil first = windings.coils.get(0);
    Windings.Coil second = windings.coils.get(1);
    Windings.Coil high = first.kv >= second.kv ? first : second;
    return first.connection != second.connection
        && (high.connection == PhaseConnection.DELTA) != lowSideLeads;
  }
}
