package io.sigdock.support.scpi;

import static io.sigdock.api.quantity.Power.dbm;
import static org.assertj.core.api.Assertions.assertThat;

import io.sigdock.api.dialect.CommandKey;
import io.sigdock.api.dialect.CommandSet;
import io.sigdock.support.scpi.OutputCommand.Kind;
import java.util.List;
import org.junit.jupiter.api.Test;

class FamilyHeadersTest {
    private static OutputCommand only(String message, CommandSet family) {
        List<OutputCommand> commands = OutputCommand.in(message, family);
        assertThat(commands).hasSize(1);
        return commands.get(0);
    }

    @Test
    void aFamilysHeaderOverridesTheUsualMeaning() {
        CommandSet family = CommandSet.STANDARD.with(CommandKey.RF, ":POWer:STATe");
        assertThat(only("pow:state 1", family).maySwitchOn()).isTrue();
        assertThat(only(":POW:STAT OFF", family).switchesOff()).isTrue();
    }

    @Test
    void anUnknownNodeBelowAFamilysHeaderIsUncheckable() {
        CommandSet family = CommandSet.STANDARD.with(CommandKey.RF, ":RF").with(CommandKey.FREQUENCY, ":RF:FREQuency");
        assertThat(only(":RF:STAT 1", family).kind()).isEqualTo(Kind.UNCHECKABLE);
        assertThat(only(":RF:FREQ 1E9", family).kind()).isEqualTo(Kind.LEVEL_NEUTRAL);
    }

    @Test
    void anInvertedSwitchIsNotTakenForAnOff() {
        CommandSet family = CommandSet.STANDARD
                .with(CommandKey.RF, ":MUTE")
                .withValues(CommandKey.RF, state -> state.equals("ON") ? "OFF" : "ON", reply -> reply);
        assertThat(only(":MUTE OFF", family).maySwitchOn()).isTrue();
        assertThat(only(":MUTE 0", family).maySwitchOn()).isTrue();
        assertThat(only(":mute on", family).switchesOff()).isTrue();
    }

    @Test
    void aLevelInAnotherUnitIsUncheckable() {
        CommandSet attenuation =
                CommandSet.STANDARD.withValues(CommandKey.LEVEL, dbm -> dbm.replaceAll("-| DBM", ""), reply -> reply);
        assertThat(only(":POW 0", attenuation).kind()).isEqualTo(Kind.UNCHECKABLE);
        CommandSet bare =
                CommandSet.STANDARD.withValues(CommandKey.LEVEL, dbm -> dbm.replace(" DBM", ""), reply -> reply);
        assertThat(only(":POW 0", bare).kind()).isEqualTo(Kind.LEVEL);
        assertThat(only(":POW 0", CommandSet.STANDARD).kind()).isEqualTo(Kind.LEVEL);
    }
}
