import django.db.models.deletion
from django.db import migrations, models


class Migration(migrations.Migration):
    dependencies = [
        ("calculations", "0007_project_units"),
    ]

    operations = [
        migrations.AddField(
            model_name="run",
            name="awaited_in",
            field=models.CharField(blank=True, max_length=2),
        ),
        migrations.AddField(
            model_name="uploadpiece",
            name="deflated",
            field=models.BooleanField(default=False),
        ),
        migrations.CreateModel(
            name="RenderedSheet",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("key", models.CharField(max_length=64)),
                ("packed", models.BinaryField()),
                (
                    "run",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="+",
                        to="calculations.run",
                    ),
                ),
            ],
        ),
    ]
