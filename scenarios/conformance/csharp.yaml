process:
  source: KitModel.cs
