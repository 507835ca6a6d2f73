package limbic.firmware.learn;

import limbic.firmware.learn.radial.RadialLayer;

/** AMHNFS with triangles, which sum to one and so need no division: a neo-fuzzy neuron over the x̃ₗ (eq. 11). */
final class TriangularAmhnfs implements Basis {
    private final RadialLayer layer;
    private final float[] activations;
    private final Triangles triangles;

    TriangularAmhnfs(Centres centres, int triangles) {
        layer = centres.layer();
        activations = new float[layer.units()];
        this.triangles = new Triangles(layer.units(), triangles);
    }

    @Override
    public Features features() {
        return triangles.features();
    }

    @Override
    public void expand(float[] x) {
        layer.activate(x, activations, 1);
        triangles.expand(activations);
    }

    @Override
    public void exchange(State state) {
        Centres.exchange(layer, state);
    }
}
