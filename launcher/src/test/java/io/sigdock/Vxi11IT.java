package io.sigdock;

class Vxi11IT extends LanBench {
    Vxi11IT() {
        super("vxi11");
    }
}
